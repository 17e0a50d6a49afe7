<?xml version="1.0" encoding="UTF-8"?>
<!-- What Releases.java needs beside Hibernate, Flyway and the drivers. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>hbmgen</groupId>
  <artifactId>releases</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.liquibase</groupId>
      <artifactId>liquibase-core</artifactId>
      <version>4.33.0</version>
    </dependency>
  </dependencies>
</project>
