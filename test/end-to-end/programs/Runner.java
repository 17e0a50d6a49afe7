package programs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.hibernate.resource.jdbc.spi.StatementInspector;

/**
 * Runner FOLDER...: runs the program whose package is each folder's name on the mappings in that folder, once for each
 * format. It prints a line for each check: the package, the format, the expectation and the fault, parted by tabs.
 */
public final class Runner implements StatementInspector {
    static final List<String> statements = new ArrayList<>();
    static SessionFactory factory;
    private static String heading;

    public static void main(String[] folders) {
        LogManager.getLogManager().reset();
        for (String folder : folders) {
            for (String format : List.of("hbm", "orm")) {
                heading = Path.of(folder).getFileName() + "\t" + format;
                App.check("the program starts and ends", () -> run(Path.of(folder), format));
            }
        }
    }

    private static void run(Path folder, String format) throws IOException, ReflectiveOperationException {
        Configuration configuration = new Configuration()
            .setProperty("hibernate.connection.url", "jdbc:h2:mem:" + UUID.randomUUID())
            .setProperty("hibernate.hbm2ddl.auto", "create-only")
            .setProperty("hibernate.hbm2ddl.halt_on_error", "true")
            .setProperty("jakarta.persistence.validation.mode", "none")
            .setProperty("hibernate.session_factory.statement_inspector", Runner.class.getName());
        try (Stream<Path> files = Files.walk(folder)) {
            files.map(Path::toString).filter(file -> file.endsWith(format + ".xml")).sorted().forEach(configuration::addFile);
        }
        try (SessionFactory booted = configuration.buildSessionFactory()) {
            factory = booted;
            Class.forName(folder.getFileName() + ".Program").getMethod("run").invoke(null);
        }
    }

    @Override
    public String inspect(String sql) {
        statements.add(sql);
        return sql;
    }

    static void report(String expectation, Throwable fault) {
        System.out.println(heading + "\t" + expectation + "\t" + (fault == null ? "" : describe(fault)));
    }

    /** The first cause of an error, and the line of the program that met it. */
    private static String describe(Throwable error) {
        while (error.getCause() != null) error = error.getCause();
        String line = Stream.of(error.getStackTrace())
            .filter(frame -> "Program.java".equals(frame.getFileName()))
            .map(frame -> "line " + frame.getLineNumber() + ": ")
            .findFirst()
            .orElse("");
        return (line + error).replaceAll("\\s+", " ");
    }
}
