import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import hbmgen.verifier.job.Job;
import hbmgen.verifier.migrations.Part;
import hbmgen.verifier.reflect.Errors;
import hbmgen.verifier.store.Database;
import java.io.File;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import liquibase.Liquibase;
import liquibase.database.jvm.JdbcConnection;
import liquibase.resource.DirectoryResourceAccessor;
import org.flywaydb.core.Flyway;
import org.hibernate.SessionFactory;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.registry.BootstrapServiceRegistryBuilder;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;

/**
 * Takes the applications of a JSON file through their releases, each on a database of its own. A release is a folder
 * with `generated/` and `scripts/`, and gets a `result.json`: the rows that Hibernate loads, and two catalogs.
 */
public class Releases {
  static final ObjectMapper JSON = new ObjectMapper();
  static final String END = "/*end*/";
  static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  static final StandardJavaFileManager FILES = COMPILER.getStandardFileManager(null, null, StandardCharsets.UTF_8);
  /** Making one takes longer than all else that a small model needs. */
  static final Object BINDER = new MetadataSources(new BootstrapServiceRegistryBuilder().build()).getXmlMappingBinderAccess();

  public static void main(String[] arguments) throws Exception {
    LogManager.getLogManager().reset();
    for (JsonNode application : JSON.readTree(new File(arguments[0]))) {
      Job.Server server = application.has("url") ? new Job.Server(application.get("url").asText(), "hbmgen") : null;
      try (Database live = new Database(server)) {
        for (JsonNode release : application.get("releases")) {
          Path folder = Path.of(release.get("folder").asText());
          Map<String, Object> result = new HashMap<>();
          try {
            deploy(release, folder, live, server, result);
          } catch (Exception | LinkageError | AssertionError error) {
            result.put("error", Errors.describe(error));
            result.put("migrated", Part.allIn(live));
          }
          JSON.writeValue(folder.resolve("result.json").toFile(), result);
        }
      }
    }
    System.exit(0);
  }

  static void deploy(JsonNode release, Path folder, Database live, Job.Server server, Map<String, Object> result) throws Exception {
    boolean adopts = release.path("baseline").asBoolean();
    if (!adopts) migrate(folder.resolve("scripts"), live);
    Path classes = compile(folder);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, Releases.class.getClassLoader())) {
      Thread.currentThread().setContextClassLoader(loader);
      StringWriter script = new StringWriter();
      try (SessionFactory factory = boot(folder, loader, live, adopts ? "create" : "validate", script)) {
        try (var session = factory.openSession()) {
          session.beginTransaction();
          Rows.of(session, loader).save(release.path("save"));
          session.getTransaction().commit();
        }
        try (var session = factory.openSession()) {
          result.put("rows", Rows.of(session, loader).all());
        }
      }
      if (adopts) flyway(folder.resolve("scripts"), live).baseline();
      result.put("migrated", Part.allIn(live));
      try (Database fresh = new Database(server)) {
        fresh.execute(Stream.of(script.toString().split("\\Q" + END)).filter(each -> !each.isBlank()).toList());
        for (JsonNode constraint : release.path("constraints")) fresh.execute(List.of(constraint.asText()));
        result.put("fresh", Part.allIn(fresh));
      }
    } finally {
      Thread.currentThread().setContextClassLoader(Releases.class.getClassLoader());
    }
  }

  static void migrate(Path scripts, Database live) throws Exception {
    if (!Files.exists(scripts.resolveSibling("changelog.yaml"))) {
      flyway(scripts, live).migrate();
      return;
    }
    var files = new DirectoryResourceAccessor(scripts.getParent());
    try (Liquibase liquibase = new Liquibase("changelog.yaml", files, new JdbcConnection(live.borrow()))) {
      liquibase.update("");
    }
  }

  static Flyway flyway(Path scripts, Database live) {
    return Flyway.configure().dataSource(live.dataSource()).locations("filesystem:" + scripts).load();
  }

  static Path compile(Path folder) throws Exception {
    Path classes = Files.createDirectories(folder.resolve("classes"));
    StringWriter errors = new StringWriter();
    var sources = FILES.getJavaFileObjectsFromPaths(filesIn(folder, ".java"));
    if (COMPILER.getTask(errors, FILES, null, List.of("-proc:none", "-d", classes.toString()), null, sources).call()) return classes;
    throw new IllegalStateException(errors.toString());
  }

  static SessionFactory boot(Path folder, ClassLoader loader, Database live, String action, StringWriter script) throws Exception {
    MetadataSources sources = new MetadataSources(
        new StandardServiceRegistryBuilder(new BootstrapServiceRegistryBuilder().applyClassLoader(loader).build())
            .applySetting("hibernate.connection.datasource", live.dataSource())
            .applySetting("hibernate.max_fetch_depth", "0")
            .applySetting("hibernate.hbm2ddl.halt_on_error", "true")
            .applySetting("hibernate.hbm2ddl.delimiter", END)
            .applySetting("jakarta.persistence.schema-generation.database.action", action)
            .applySetting("jakarta.persistence.schema-generation.scripts.action", "create")
            .applySetting("jakarta.persistence.schema-generation.scripts.create-target", script)
            // Otherwise a sequence of the same name in another schema is taken for ours.
            .applySetting("hibernate.id.sequence.increment_size_mismatch_strategy", "none")
            .build());
    Field binder = MetadataSources.class.getDeclaredField("xmlMappingBinderAccess");
    binder.setAccessible(true);
    binder.set(sources, BINDER);
    for (Path file : filesIn(folder, ".xml")) sources.addFile(file.toFile());
    return sources.buildMetadata().buildSessionFactory();
  }

  static List<Path> filesIn(Path folder, String ending) throws Exception {
    try (Stream<Path> paths = Files.walk(folder.resolve("generated"))) {
      return paths.filter(path -> path.toString().endsWith(ending)).sorted().toList();
    }
  }
}
