<?xml version="1.0" encoding="UTF-8"?>
<!-- Run `npm install`, then `mvn test`. After a change to the model, `npm run migrate` writes its script. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>4.2.0</version>
    <relativePath/>
  </parent>
  <groupId>com.example</groupId>
  <artifactId>orders</artifactId>
  <version>1</version>

  <properties>
    <java.version>17</java.version>
    <hbmgen.output>${project.build.directory}/generated-sources/hbmgen</hbmgen.output>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-data-jpa</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-flyway</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-test</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Writes orm.xml, and the sources of the converters that it names. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <!-- Not npx: on Windows that is a batch file, whose arguments end at 8,191 characters. -->
              <executable>node</executable>
              <classpathScope>compile</classpathScope>
              <commandlineArgs>
                node_modules/hbmgen/dist/hbmgen.cjs src/main/java/com/example/orders/model --classpath %classpath
                -f orm --database h2 -d "${hbmgen.output}"
              </commandlineArgs>
            </configuration>
          </execution>
          <!-- Fails the build while the model has a change that no script has. -->
          <execution>
            <id>check-migrations</id>
            <phase>generate-sources</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>node</executable>
              <commandlineArgs>
                node_modules/hbmgen/dist/hbmgen.cjs migrate src/main/java/com/example/orders/model
                -f orm --database h2 -d src/main/resources/db/migration --check
              </commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals><goal>add-source</goal><goal>add-resource</goal></goals>
            <configuration>
              <sources><source>${hbmgen.output}</source></sources>
              <resources>
                <resource>
                  <directory>${hbmgen.output}</directory>
                  <includes><include>META-INF/orm.xml</include></includes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
