<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cairn</groupId>
    <artifactId>cairn-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>cairn-place-recognition</artifactId>
  <name>Cairn place recognisers</name>

  <dependencies>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-histograms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-features</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-scans</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-places</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-ejml</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-simulator</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
