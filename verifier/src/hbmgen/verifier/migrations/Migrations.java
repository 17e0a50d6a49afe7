package hbmgen.verifier.migrations;

import hbmgen.verifier.job.Job;
import hbmgen.verifier.store.Database;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;

/** Has Flyway apply a folder of scripts to an empty database, to be compared with the one that Hibernate created. */
public final class Migrations {
  /**
   * @param flyway its jars
   * @param constraints the statements for what the mapping cannot say, and the scripts are to create
   */
  public record Task(String folder, List<String> flyway, List<String> constraints) {}

  public record Result(int applied, List<Part> expected, List<Part> migrated) {}

  private Migrations() {}

  /** @param created has Hibernate's tables */
  public static Result run(Task task, Database created, Job.Server server) throws IOException, SQLException, ReflectiveOperationException {
    if (!created.isWhole()) Confinement.check(task, created);
    created.execute(task.constraints());
    try (Database migrated = new Database(server, true); URLClassLoader loader = loaderOf(task.flyway())) {
      int applied = migrate(task.folder(), migrated.dataSource(), loader);
      return new Result(applied, Part.allIn(created), Part.allIn(migrated));
    }
  }

  private static URLClassLoader loaderOf(List<String> jars) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String jar : jars) urls.add(Path.of(jar).toUri().toURL());
    return new URLClassLoader(urls.toArray(URL[]::new), Migrations.class.getClassLoader());
  }

  /** By reflection, so that no other run needs Flyway's jars. It reads no settings from files or the environment. */
  private static int migrate(String folder, DataSource connections, ClassLoader loader) throws ReflectiveOperationException {
    Class<?> flyway = loader.loadClass("org.flywaydb.core.Flyway");
    Object settings = flyway.getMethod("configure", ClassLoader.class).invoke(null, loader);
    settings.getClass().getMethod("dataSource", DataSource.class).invoke(settings, connections);
    settings.getClass().getMethod("locations", String[].class).invoke(settings, (Object) new String[] {"filesystem:" + folder});
    Object result = flyway.getMethod("migrate").invoke(settings.getClass().getMethod("load").invoke(settings));
    return result.getClass().getField("migrationsExecuted").getInt(result);
  }
}
