<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cellsizer</groupId>
    <artifactId>cellsizer</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>layout</artifactId>
  <description>GDSII, and the resizing of transistors within a drawn cell.</description>

  <dependencies>
    <dependency>
      <groupId>org.cellsizer</groupId>
      <artifactId>optimizer-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
      <version>1.20.0</version>
    </dependency>
    <dependency>
      <groupId>org.cellsizer</groupId>
      <artifactId>fixtures</artifactId>
    </dependency>
  </dependencies>
</project>
