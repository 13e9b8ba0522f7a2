<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cellsizer</groupId>
    <artifactId>cellsizer</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>api</artifactId>
  <description>The library for Java programs: the facade and its batches, with no command line.</description>

  <dependencies>
    <dependency>
      <groupId>org.cellsizer</groupId>
      <artifactId>optimizer-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cellsizer</groupId>
      <artifactId>cells</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cellsizer</groupId>
      <artifactId>delay-models</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cellsizer</groupId>
      <artifactId>algorithms</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cellsizer</groupId>
      <artifactId>timing</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
    </dependency>
    <dependency>
      <groupId>org.cellsizer</groupId>
      <artifactId>fixtures</artifactId>
    </dependency>
  </dependencies>
</project>
