import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.math.BigDecimal;
import java.sql.*;
import java.util.*;
import java.util.logging.LogManager;
import org.flywaydb.core.Flyway;

/** Takes each job through its two scripts with rows in between, in a schema of its own. Arguments: jobs, results, URL. */
public class LiveRows {
    static String url;
    static String user;
    static String password;

    public static void main(String[] args) throws Exception {
        LogManager.getLogManager().reset();
        TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
        url = args[2];
        user = url.startsWith("jdbc:h2") ? "" : "hbmgen";
        password = url.startsWith("jdbc:h2") ? "" : System.getenv("HBMGEN_TEST_PASSWORD");
        var json = new ObjectMapper();
        var results = new ArrayList<Map<String, Object>>();
        for (JsonNode job : json.readTree(new File(args[0]))) results.add(run(job));
        json.writeValue(new File(args[1]), results);
    }

    static Map<String, Object> run(JsonNode job) throws SQLException {
        var result = new HashMap<String, Object>();
        try (var live = new Scratch()) {
            live.migrate(job.get("first").asText(), "1");
            for (JsonNode row : job.get("rows")) live.connection.createStatement().execute(row.asText());
            Set<String> before = live.catalog();
            try {
                live.migrate(job.get("first").asText(), "2");
            } catch (RuntimeException stopped) {
                result.put("stopped", messageOf(stopped));
            }
            Set<String> after = live.catalog();
            result.put("catalog", after);
            result.put("answers", live.ask(job.get("queries")));
            if (result.containsKey("stopped")) result.put("expected", before);
            else try (var fresh = new Scratch()) {
                fresh.migrate(job.get("fresh").asText(), "1");
                result.put("expected", fresh.catalog());
            }
        } catch (RuntimeException | SQLException failure) {
            result.put("failure", messageOf(failure));
        }
        return result;
    }

    static String messageOf(Throwable error) {
        while (!(error instanceof SQLException) && error.getCause() != null) error = error.getCause();
        return String.valueOf(error.getMessage());
    }

    static class Scratch implements AutoCloseable {
        final String name = "hbmgen_" + UUID.randomUUID().toString().replace("-", "");
        final boolean isMysql = url.startsWith("jdbc:m");
        final String own;
        final Connection connection;

        Scratch() throws SQLException {
            own = url.startsWith("jdbc:h2") ? url + name : isMysql ? url + name : url + "?currentSchema=" + name;
            if (!url.startsWith("jdbc:h2")) onServer("create schema " + name);
            connection = DriverManager.getConnection(own, user, password);
        }

        void onServer(String statement) throws SQLException {
            try (Connection server = DriverManager.getConnection(url, user, password)) {
                server.createStatement().execute(statement);
            }
        }

        void migrate(String folder, String target) {
            Flyway.configure().dataSource(own, user, password).locations("filesystem:" + folder).target(target + "?").load().migrate();
        }

        /** The rows of each query, sorted; "done" or "refused" for any other statement. */
        List<String> ask(JsonNode queries) {
            var answers = new ArrayList<String>();
            for (JsonNode query : queries) {
                try (Statement statement = connection.createStatement()) {
                    answers.add(statement.execute(query.asText()) ? rowsOf(statement.getResultSet()) : "done");
                } catch (SQLException refusal) {
                    answers.add(query.asText().startsWith("select") ? refusal.getMessage() : "refused");
                }
            }
            return answers;
        }

        static String rowsOf(ResultSet row) throws SQLException {
            var rows = new ArrayList<String>();
            while (row.next()) {
                var values = new ArrayList<String>();
                for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                    Object value = row.getObject(column);
                    if (value instanceof Number) value = new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
                    values.add(value instanceof String || value instanceof Boolean || value == null ? String.valueOf(value) : row.getString(column));
                }
                rows.add(String.join(" ", values));
            }
            Collections.sort(rows);
            return String.join("; ", rows);
        }

        /** With the names of keys and checks, which later scripts count on. */
        Set<String> catalog() throws SQLException {
            var facts = new TreeSet<String>();
            String schema = isMysql ? name : connection.getSchema();
            String ours = " where table_schema = '" + schema + "' and lower(table_name) <> 'flyway_schema_history'";
            String identity = isMysql ? "extra, column_type" : "is_identity";
            var queries = new ArrayList<>(List.of(
                "select table_name, column_name, data_type, character_maximum_length, numeric_precision, numeric_scale, is_nullable, column_default, "
                    + identity + " from information_schema.columns" + ours,
                "select table_name, constraint_type, constraint_name from information_schema.table_constraints" + ours + " and constraint_name not like '%not_null'",
                "select table_name, constraint_name, column_name from information_schema."
                    + (url.startsWith("jdbc:h2") ? "constraint" : "key") + "_column_usage" + ours));
            if (!isMysql) queries.add("select sequence_name, increment from information_schema.sequences where sequence_schema = '" + schema + "'");
            if (url.contains("postgresql")) queries.add("select tablename, indexname from pg_indexes where schemaname = '" + schema + "'");
            for (String query : queries) facts.addAll(List.of(rowsOf(connection.createStatement().executeQuery(query)).split("; ")));
            return facts;
        }

        @Override
        public void close() throws SQLException {
            connection.close();
            if (!url.startsWith("jdbc:h2")) onServer("drop schema " + name + (isMysql ? "" : " cascade"));
        }
    }
}
