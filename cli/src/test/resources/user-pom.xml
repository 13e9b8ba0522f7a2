<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>user</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <exec.mainClass>SizeLibrary</exec.mainClass>
    <exec.args>sized</exec.args>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.cellsizer</groupId>
      <artifactId>api</artifactId>
      <version>${cellsizer.version}</version>
    </dependency>
  </dependencies>

  <!-- The versions are those of our own build, so that the test downloads nothing. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
    </plugins>
  </build>
</project>
