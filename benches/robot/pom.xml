<?xml version="1.0" encoding="UTF-8"?>
<!-- Only fetches ROBOT for the benchmark. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>fl0</groupId>
  <artifactId>robot-benchmark</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>org.obolibrary.robot</groupId>
      <artifactId>robot-command</artifactId>
      <version>1.9.6</version>
    </dependency>
  </dependencies>
</project>
