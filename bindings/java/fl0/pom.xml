<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fl0</groupId>
    <artifactId>fl0-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>fl0</artifactId>
  <name>fl0</name>
  <description>The reasoner, with its native library and no dependencies.</description>

  <properties>
    <module.name>fl0</module.name>
    <!-- Holds a folder for each system and architecture, which `make java` fills. -->
    <native.directory>${project.basedir}/../../../target/java/native</native.directory>
    <test.jvm.options>-Xcheck:jni</test.jvm.options>
  </properties>

  <build>
    <resources>
      <resource>
        <directory>${native.directory}</directory>
        <targetPath>fl0/native</targetPath>
      </resource>
      <resource>
        <directory>../../..</directory>
        <includes>
          <include>LICENSE-*</include>
        </includes>
        <targetPath>META-INF</targetPath>
      </resource>
    </resources>
  </build>
</project>
