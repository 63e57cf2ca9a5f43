<?xml version="1.0" encoding="UTF-8"?>
<!-- Only fetches the OWL API for the loading benchmark. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>fl0</groupId>
  <artifactId>loading-benchmark</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>net.sourceforge.owlapi</groupId>
      <artifactId>owlapi-distribution</artifactId>
      <version>4.5.29</version>
    </dependency>
  </dependencies>
</project>
