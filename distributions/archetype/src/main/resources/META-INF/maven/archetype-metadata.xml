<?xml version="1.0" encoding="UTF-8"?>
<archetype-descriptor name="cairn-plugin"
    xmlns="https://maven.apache.org/plugins/maven-archetype-plugin/archetype-descriptor/1.1.0">
  <requiredProperties>
    <requiredProperty key="role">
      <defaultValue>sensor</defaultValue>
      <validationRegex>sensor|filter|matcher|frontend|places|backend|refiner|localizer|explorer</validationRegex>
    </requiredProperty>
    <!-- The older name of pluginId. -->
    <requiredProperty key="sensorId">
      <defaultValue>${artifactId}</defaultValue>
    </requiredProperty>
    <requiredProperty key="pluginId">
      <defaultValue>${sensorId}</defaultValue>
      <validationRegex>[a-z][a-z0-9]+(-[a-z0-9]+)*</validationRegex>
    </requiredProperty>
  </requiredProperties>
  <fileSets>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/main/java</directory>
      <!-- Example.java takes in one of the files in roles. -->
      <includes>
        <include>*.java</include>
      </includes>
    </fileSet>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/test/java</directory>
    </fileSet>
    <fileSet filtered="true" encoding="UTF-8">
      <directory/>
      <includes>
        <include>README.md</include>
      </includes>
    </fileSet>
  </fileSets>
</archetype-descriptor>
