<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cellsizer</groupId>
    <artifactId>cellsizer</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>timing</artifactId>
  <description>Liberty characterisation, and the timing and sizing of blocks.</description>

  <properties>
    <jacoco.skip>false</jacoco.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.cellsizer</groupId>
      <artifactId>optimizer-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cellsizer</groupId>
      <artifactId>fixtures</artifactId>
    </dependency>
  </dependencies>
</project>
