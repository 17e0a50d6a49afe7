package hbmgen.verifier;

import hbmgen.verifier.compile.ModelClasses;
import hbmgen.verifier.conversion.Handover;
import hbmgen.verifier.documents.Documents;
import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.job.Job;
import hbmgen.verifier.job.Json;
import hbmgen.verifier.job.Outcome;
import hbmgen.verifier.job.Outcome.Stage;
import hbmgen.verifier.migrations.Migrations;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.roundtrip.RoundTrip;
import hbmgen.verifier.store.Database;
import hbmgen.verifier.store.Store;
import hbmgen.verifier.store.Tables;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.logging.LogManager;

/** Runs the job in the file that its argument names, and prints the outcome of each run as a line of JSON. */
public final class Main {
  /** Tells our lines from whatever the JVM or an agent prints. */
  private static final String PREFIX = "outcome ";

  private Main() {}

  public static void main(String[] arguments) throws IOException {
    PrintStream outcomes = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    LogManager.getLogManager().reset();
    exitWithParent();
    Job job = Json.read(Files.readString(Path.of(arguments[0])), Job.class);
    for (Job.Model model : job.models()) {
      ModelClasses classes = null;
      Outcome uncompiled = null;
      try {
        classes = new ModelClasses(model);
      } catch (IOException | RuntimeException error) {
        uncompiled = Outcome.failed(Stage.COMPILE, error, List.of());
      }
      for (Job.Run run : model.runs()) {
        outcomes.println(PREFIX + Json.write(classes == null ? uncompiled : run(job, run, classes)));
      }
    }
    System.exit(0);
  }

  /** Standard input closes when hbmgen ends, however it ends. Exiting then drops the scratch schema. */
  private static void exitWithParent() {
    Thread watcher = new Thread(() -> {
      Reflection.unchecked(() -> System.in.transferTo(OutputStream.nullOutputStream()));
      System.exit(1);
    });
    watcher.setDaemon(true);
    watcher.start();
  }

  private static Outcome run(Job job, Job.Run run, ModelClasses classes) throws IOException {
    if (run.handover() != null && !run.handover().canStart()) return new Outcome(null, List.of(), List.of(), List.of(), null);
    Stage stage = Stage.CONNECT;
    try (URLClassLoader loader = classes.newLoader(Path.of(run.folder())); Database database = databaseFor(job, run)) {
      Thread.currentThread().setContextClassLoader(loader);
      stage = Stage.CLEANUP;
      return runIn(database, job, run, loader);
    } catch (SQLException error) {
      return Outcome.failed(stage, error, List.of());
    }
  }

  private static Database databaseFor(Job job, Job.Run run) throws SQLException {
    return run.handover() != null ? Database.lenient() : new Database(job.server(), run.migrations() != null);
  }

  private static Outcome runIn(Database database, Job job, Job.Run run, ClassLoader loader) {
    boolean confined = !database.isWhole();
    Stage stage = Stage.BOOT;
    List<String> ddl = List.of();
    try (Store store = Store.boot(job.provider(), new Store.Setup(run, loader, database.dataSource(), confined))) {
      ddl = store.ddl();
      if (confined && job.ddl()) {
        // The user's script keeps the schemas that the mapping names. It is not run.
        try (Store asWritten = Store.boot(job.provider(), new Store.Setup(run, loader, database.dataSource(), false))) {
          ddl = asWritten.ddl();
        }
      }
      if (run.migrations() != null) {
        stage = Stage.SCHEMA;
        database.execute(store.ddl());
        stage = Stage.MIGRATE;
        return new Outcome(null, ddl, List.of(), List.of(), null, Migrations.run(run.migrations(), database, job.server()));
      }
      if (run.handover() != null) {
        stage = Stage.SCHEMA;
        return new Outcome(null, ddl, List.of(), List.of(), new Handover(database, store, loader).run(run));
      }
      if (!job.documents().isEmpty()) {
        stage = Stage.SCHEMA;
        database.execute(store.ddl());
        return new Outcome(null, ddl, List.of(), new Documents(store, loader).run(job.documents()), null);
      }
      Domain domain = new Domain(run, loader, job.provider().equals("Hibernate"));
      stage = Stage.SCHEMA;
      database.execute(store.ddl());
      database.execute(run.constraints());
      return new Outcome(null, ddl, new RoundTrip(domain, store).run(database, new Tables(database, confined), job.countsStatements()), List.of(), null);
    } catch (Exception | LinkageError | StackOverflowError | AssertionError error) {
      return Outcome.failed(stage, error, ddl);
    }
  }
}
