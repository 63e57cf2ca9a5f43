<?xml version="1.0" encoding="UTF-8"?>
<!--
  After `make java` in the fl0 checkout, from any copy of this folder:

    mvn package
    java -cp 'target/classes:target/lib/*' example.Basics
    java -cp 'target/classes:target/lib/*' example.OwlApi
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>fl0-example</artifactId>
  <version>1</version>

  <properties>
    <fl0.version>0.1.0</fl0.version>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>11</maven.compiler.release>
  </properties>

  <repositories>
    <!-- Turns off a snapshot repository that the OWL API's POMs name, so that only Central is asked. -->
    <repository>
      <id>sonatype-nexus-snapshots</id>
      <url>file:///nonexistent</url>
      <releases>
        <enabled>false</enabled>
      </releases>
      <snapshots>
        <enabled>false</enabled>
      </snapshots>
    </repository>
  </repositories>

  <dependencies>
    <!-- Brings in fl0:fl0 and OWL API 5.1. For 4.5 take fl0-owlapi4. -->
    <dependency>
      <groupId>fl0</groupId>
      <artifactId>fl0-owlapi</artifactId>
      <version>${fl0.version}</version>
    </dependency>
    <!-- The other half of the hybrid. -->
    <dependency>
      <groupId>net.sourceforge.owlapi</groupId>
      <artifactId>org.semanticweb.hermit</artifactId>
      <version>1.4.5.519</version>
      <exclusions>
        <exclusion>
          <groupId>net.sourceforge.owlapi</groupId>
          <artifactId>owlapi-distribution</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Silences the OWL API's log. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>1.7.36</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
        <configuration>
          <compilerArgs>
            <arg>-Xlint:all,-classfile,-path,-processing</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>target/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Only for `mvn spotless:check`, which checks the format of these sources. -->
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>2.46.1</version>
        <configuration>
          <java>
            <googleJavaFormat>
              <version>1.28.0</version>
            </googleJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
