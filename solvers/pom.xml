<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.chordal</groupId>
    <artifactId>chordal-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>chordal-solvers</artifactId>
  <description>An embedded interior-point solver, and adapters for CSDP, SDPA and DSDP.</description>

  <properties>
    <module.name>org.chordal.solvers</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.chordal</groupId>
      <artifactId>chordal-solver-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>java-kernels</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/interior/**/*Test.java</include>
              </includes>
              <reportNameSuffix>java-kernels</reportNameSuffix>
              <systemPropertyVariables>
                <chordal.kernels>java</chordal.kernels>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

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
        <dependency>
          <groupId>org.chordal</groupId>
          <artifactId>chordal-native</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
