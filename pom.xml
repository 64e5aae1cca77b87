<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>otgis</groupId>
  <artifactId>otgis</artifactId>
  <version>0.1.0</version>
  <name>otgis</name>
  <description>Optimal transport under constraints: a Java library, a Groovy language and a command.</description>
  <licenses>
    <license><name>MIT</name></license>
  </licenses>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <groovy.version>5.1.3</groovy.version>
    <jline.version>4.6.0</jline.version>
    <jmh.version>1.37</jmh.version>
    <vector.module>--add-modules=jdk.incubator.vector</vector.module>
    <error.prone>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=otgis</error.prone>
  </properties>

  <dependencies>
    <dependency><groupId>org.ejml</groupId><artifactId>ejml-ddense</artifactId><version>0.46.1</version></dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId><artifactId>JTransforms</artifactId><version>3.2</version>
      <exclusions>
        <exclusion><groupId>junit</groupId><artifactId>junit</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>de.siegmar</groupId><artifactId>fastcsv</artifactId><version>4.4.0</version></dependency>
    <dependency><groupId>org.knowm.xchart</groupId><artifactId>xchart</artifactId><version>4.0.3</version></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-core</artifactId><version>2.23.0</version></dependency>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version></dependency>

    <!-- The language and the command. A Java project that depends on otgis gets none of these. -->
    <dependency><groupId>org.apache.groovy</groupId><artifactId>groovy</artifactId><version>${groovy.version}</version><optional>true</optional></dependency>
    <dependency><groupId>org.apache.groovy</groupId><artifactId>groovy-json</artifactId><version>${groovy.version}</version><scope>runtime</scope><optional>true</optional></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version><optional>true</optional></dependency>
    <dependency><groupId>org.jline</groupId><artifactId>jline-reader</artifactId><version>${jline.version}</version><optional>true</optional></dependency>
    <dependency><groupId>org.jline</groupId><artifactId>jline-terminal-jni</artifactId><version>${jline.version}</version><scope>runtime</scope><optional>true</optional></dependency>

    <dependency><groupId>org.spockframework</groupId><artifactId>spock-core</artifactId><version>2.5-groovy-5.0</version><scope>test</scope></dependency>
    <dependency><groupId>org.ojalgo</groupId><artifactId>ojalgo</artifactId><version>57.1.0</version><scope>test</scope></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.1</version><scope>test</scope></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><version>2.0.20</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-clean-plugin</artifactId><version>3.5.0</version></plugin>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
      <plugin><artifactId>maven-install-plugin</artifactId><version>3.1.4</version></plugin>
      <plugin><artifactId>maven-jar-plugin</artifactId><version>3.5.1</version></plugin>
      <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.11.0</version></plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <compilerArgs>
            <arg>${vector.module}</arg>
            <!-- Plain string concatenation: linking the dynamic kind slows the start of every run. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.gmavenplus</groupId>
        <artifactId>gmavenplus-plugin</artifactId>
        <version>5.1.0</version>
        <executions>
          <execution><goals><goal>compileTests</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
        <configuration>
          <includes><include>**/*Spec</include></includes>
          <argLine>${vector.module} -XX:+UseParallelGC -Djava.awt.headless=true</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Formatting and lint. -Dquick turns them off; `mvn spotless:apply` formats. -->
    <profile>
      <id>lint</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths>
                <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
              </annotationProcessorPaths>
            </configuration>
            <!-- javac always warns of an incubating module, so the Vector*.java files, which use it, compile apart from
                 the rest, where any warning is an error. -->
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <includes><include>**/Vector*.java</include></includes>
                  <compilerArgs combine.children="append">
                    <arg>-implicit:class</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-XDaddTypeAnnotationsToSymbol=true</arg>
                    <arg>${error.prone}</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>strict-compile</id>
                <goals><goal>compile</goal></goals>
                <configuration>
                  <excludes><exclude>**/Vector*.java</exclude></excludes>
                  <failOnWarning>true</failOnWarning>
                  <compilerArgs combine.self="override">
                    <arg>-XDstringConcat=inline</arg>
                    <arg>-Xlint:all,-processing,-options,-path,-classfile</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-XDaddTypeAnnotationsToSymbol=true</arg>
                    <arg>${error.prone}</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <includes><include>src/**/*.java</include></includes>
                <palantirJavaFormat><version>2.103.0</version></palantirJavaFormat>
              </java>
              <groovy>
                <includes><include>src/**/*.groovy</include><include>scripts/*.groovy</include></includes>
                <importOrder><order>\#,</order></importOrder>
                <trimTrailingWhitespace/>
                <endWithNewline/>
                <indent><spaces>true</spaces><spacesPerTab>4</spacesPerTab></indent>
              </groovy>
            </configuration>
            <executions>
              <execution><goals><goal>check</goal></goals></execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <dependencies>
              <dependency><groupId>org.codenarc</groupId><artifactId>CodeNarc</artifactId><version>3.7.0-groovy-4.0</version></dependency>
            </dependencies>
            <executions>
              <execution>
                <id>codenarc</id>
                <phase>verify</phase>
                <goals><goal>java</goal></goals>
                <configuration>
                  <mainClass>org.codenarc.CodeNarc</mainClass>
                  <includeProjectDependencies>false</includeProjectDependencies>
                  <includePluginDependencies>true</includePluginDependencies>
                  <blockSystemExit>true</blockSystemExit>
                  <arguments>
                    <argument>-basedir=${project.basedir}</argument>
                    <argument>-includes=**/src/test/**/*.groovy,**/src/bench/**/*.groovy,**/scripts/*.groovy</argument>
                    <argument>-excludes=**/target/**</argument>
                    <argument>-rulesetfiles=${project.baseUri}src/lint/codenarc.groovy</argument>
                    <argument>-report=console</argument>
                    <argument>-failOnError=true</argument>
                    <argument>-maxPriority1Violations=0</argument>
                    <argument>-maxPriority2Violations=0</argument>
                    <argument>-maxPriority3Violations=0</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- `mvn -Dquick -Pbench test-compile` builds src/bench/java into target/test-classes and writes the class path
         of its libraries to target/bench.classpath. -->
    <profile>
      <id>bench</id>
      <dependencies>
        <dependency><groupId>org.openjdk.jmh</groupId><artifactId>jmh-core</artifactId><version>${jmh.version}</version><scope>test</scope></dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compileSourceRoots><root>${project.basedir}/src/bench/java</root></compileSourceRoots>
                  <annotationProcessorPaths combine.self="override">
                    <path><groupId>org.openjdk.jmh</groupId><artifactId>jmh-generator-annprocess</artifactId><version>${jmh.version}</version></path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.codehaus.gmavenplus</groupId>
            <artifactId>gmavenplus-plugin</artifactId>
            <configuration><skipTests>true</skipTests></configuration>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>bench-classpath</id>
                <goals><goal>build-classpath</goal></goals>
                <configuration><outputFile>${project.build.directory}/bench.classpath</outputFile></configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
