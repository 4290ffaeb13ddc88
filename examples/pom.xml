<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.chordal</groupId>
    <artifactId>chordal-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>chordal-examples</artifactId>
  <description>Small programs that use Chordal through its public API.</description>

  <properties>
    <module.name>org.chordal.examples</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.chordal</groupId>
      <artifactId>chordal-solvers</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- The test helpers are not built when tests are not compiled. -->
      <id>test-helpers</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.chordal</groupId>
          <artifactId>chordal-decomposition</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
