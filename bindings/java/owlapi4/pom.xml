<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fl0</groupId>
    <artifactId>fl0-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>fl0-owlapi4</artifactId>
  <name>fl0-owlapi4</name>
  <description>fl0 as a reasoner for OWL API 4.5, from the same sources and tests.</description>

  <properties>
    <module.name>fl0.owlapi</module.name>
    <!-- Parsing the largest corpus files is slow, so that is left to the other module. -->
    <test.jvm.options>-Dmost.classes=3000</test.jvm.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>fl0</groupId>
      <artifactId>fl0</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.sourceforge.owlapi</groupId>
      <artifactId>owlapi-distribution</artifactId>
      <version>4.5.29</version>
    </dependency>
    <dependency>
      <groupId>net.sourceforge.owlapi</groupId>
      <artifactId>org.semanticweb.hermit</artifactId>
      <version>1.4.5.456</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>1.7.36</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>../owlapi/src/main/java</sourceDirectory>
    <testSourceDirectory>../owlapi/src/test/java</testSourceDirectory>
  </build>
</project>
