// Lists the public types of the packages that models import with a wildcard. Run it on the newest JDK:
//
//   java scripts/java/KnownTypes.java JAR... > src/read/java/source/known-types.json
//
// The jars are jakarta.persistence-api, jakarta.validation-api, lombok, jspecify, and hibernate-core 5 and 7.
import java.lang.classfile.*;
import java.lang.reflect.AccessFlag;
import java.net.URI;
import java.nio.file.*;
import java.util.*;

public class KnownTypes {
  static final String PACKAGES =
      "java\\.(lang(\\.(annotation|ref|reflect))?|io|math|net|nio(\\.(charset|file))?|security(\\.cert)?|sql|text"
          + "|time(\\..+)?|util(\\.(concurrent.*|function|logging|regex|stream))?|awt|beans)"
          + "|javax\\.(sql|xml\\.(datatype|namespace))"
          + "|jakarta\\.(persistence|validation(\\.constraints)?)|org\\.hibernate\\.(annotations|usertype)"
          + "|lombok(\\.experimental)?|org\\.jspecify\\.annotations";

  public static void main(String[] jars) throws Exception {
    var packages = new TreeMap<String, TreeSet<String>>();
    collect(FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules"), packages);
    for (String jar : jars) collect(FileSystems.newFileSystem(Path.of(jar)).getPath("/"), packages);
    var entries = new StringJoiner(",\n", "{\n", "\n}");
    packages.forEach((name, types) -> entries.add("  \"" + name + "\": [\n" + lines(types) + "\n  ]"));
    System.out.println(entries);
  }

  static void collect(Path root, Map<String, TreeSet<String>> packages) throws Exception {
    try (var files = Files.walk(root)) {
      for (Path file : files.filter(it -> it.toString().matches("[^$-]*\\.class")).toList()) {
        ClassModel model = ClassFile.of().parse(Files.readAllBytes(file));
        var type = model.thisClass().asSymbol();
        if (model.flags().has(AccessFlag.PUBLIC) && type.packageName().matches(PACKAGES)) {
          packages.computeIfAbsent(type.packageName(), name -> new TreeSet<>()).add(type.displayName());
        }
      }
    }
  }

  static String lines(Set<String> types) {
    return String.join(" ", types).replaceAll("(.{1,112})(?: |$)", "    \"$1\",\n").replaceAll(",\n$", "");
  }
}
