<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fl0</groupId>
    <artifactId>fl0-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>fl0-protege</artifactId>
  <packaging>bundle</packaging>
  <name>fl0-protege</name>
  <description>The plug-in for Protégé 5.6.</description>

  <properties>
    <protege.version>5.6.5</protege.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>fl0</groupId>
      <artifactId>fl0-owlapi4</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>net.sourceforge.owlapi</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>edu.stanford.protege</groupId>
      <artifactId>protege-editor-owl</artifactId>
      <version>${protege.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <version>5.1.9</version>
        <extensions>true</extensions>
        <configuration>
          <obrRepository>NONE</obrRepository>
          <instructions>
            <Bundle-Name>fl0 reasoner</Bundle-Name>
            <Bundle-SymbolicName>fl0.protege;singleton:=true</Bundle-SymbolicName>
            <Embed-Dependency>fl0|fl0-owlapi4;inline=true</Embed-Dependency>
            <Embed-Transitive>true</Embed-Transitive>
            <Export-Package>!*</Export-Package>
            <Private-Package>fl0.protege</Private-Package>
            <Import-Package>!java.*,*</Import-Package>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
