package hbmgen.verifier.store;

import hbmgen.verifier.job.Job;
import hbmgen.verifier.reflect.Reflection;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.UUID;
import javax.sql.DataSource;

/** An empty place for one run's tables: an H2 database in memory, or a scratch schema that is dropped afterwards. */
public final class Database implements AutoCloseable {
  /** H2 reserves words that other databases take for names, and Hibernate before 5.6.5 writes SQL for H2 1. */
  private static final String LENIENT =
      ";MODE=LEGACY;NON_KEYWORDS=AUTHORIZATION,DAY,HOUR,KEY,MINUTE,MONTH,QUALIFY,SECOND,SESSION_USER,SYSTEM_USER,USER,VALUE,WINDOW,YEAR";

  private final String name = "hbmgen_" + UUID.randomUUID().toString().replace("-", "").substring(0, 16);
  private final Job.Server server;
  private final List<Connection> opened = new ArrayList<>();
  private final Deque<Connection> idle = new ArrayDeque<>();
  private final Thread dropOnExit = new Thread(() -> Reflection.unchecked(this::drop));
  /** The scratch schema's name as the server spells it. Null in memory. */
  private String scratch;
  /** MariaDB and MySQL call a schema a database, and JDBC calls that a catalog. */
  private boolean byCatalog;
  /** Of a scratch database on PostgreSQL. */
  private String ownUrl;
  private String memoryOptions = "";
  /** A server that is in memory itself forgets the scratch schema once its last connection closes. */
  private Connection anchor;
  private boolean dropped;
  private int statements;

  /** @param server null for H2 in memory */
  public Database(Job.Server server) throws SQLException {
    this(server, false);
  }

  /** @param whole asks PostgreSQL for a database, which no SQL can leave. A user who may not create one gets a schema. */
  public Database(Job.Server server, boolean whole) throws SQLException {
    this.server = server;
    if (server == null) return;
    Runtime.getRuntime().addShutdownHook(dropOnExit);
    createScratch(whole);
  }

  /** H2 in memory, for a mapping that was written for another database. */
  public static Database lenient() throws SQLException {
    Database database = new Database(null);
    database.memoryOptions = LENIENT;
    return database;
  }

  private synchronized void createScratch(boolean whole) throws SQLException {
    if (server.url().startsWith("jdbc:h2:mem:")) anchor = connect();
    try (Connection connection = connect(); Statement statement = connection.createStatement()) {
      String product = connection.getMetaData().getDatabaseProductName();
      byCatalog = product.equals("MariaDB") || product.equals("MySQL");
      if (!byCatalog && !product.equals("PostgreSQL") && !product.equals("H2")) {
        throw new SQLException("a scratch schema cannot be made on " + product);
      }
      if (whole && product.equals("PostgreSQL") && mayCreateDatabase(statement)) {
        statement.execute("create database " + name);
        ownUrl = server.url().replaceFirst("^(jdbc:postgresql:(?://[^/?]*/)?)[^?]*", "$1" + name);
        return;
      }
      statement.execute(byCatalog ? "create database " + name + " character set utf8mb4" : "create schema " + name);
      scratch = connection.getMetaData().storesUpperCaseIdentifiers() ? name.toUpperCase(Locale.ROOT) : name;
    }
  }

  private static boolean mayCreateDatabase(Statement statement) throws SQLException {
    try (ResultSet row = statement.executeQuery("select rolcreatedb or rolsuper from pg_roles where rolname = current_user")) {
      return row.next() && row.getBoolean(1);
    }
  }

  /** Whether all that a connection can reach is ours. */
  public boolean isWhole() {
    return server == null || ownUrl != null;
  }

  private Connection connect() throws SQLException {
    return connect(server == null ? null : server.url());
  }

  private Connection connect(String url) throws SQLException {
    if (server == null) return DriverManager.getConnection("jdbc:h2:mem:" + name + ";QUERY_CACHE_SIZE=256" + memoryOptions);
    Properties login = new Properties();
    if (server.user() != null) login.put("user", server.user());
    String password = System.getenv("HBMGEN_DB_PASSWORD");
    if (password != null) login.put("password", password);
    Connection connection = DriverManager.getConnection(url, login);
    // A step refers to rows that are saved while it runs, which MySQL's default would hide from it.
    connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
    return connection;
  }

  /** Closing the connection hands it back for the next use. */
  public synchronized Connection borrow() throws SQLException {
    if (dropped) throw new SQLException("the scratch schema is dropped");
    Connection connection = idle.isEmpty() ? openInScratch() : idle.pop();
    boolean[] returned = {false};
    return proxy(Connection.class, (self, method, arguments) -> {
      if (method.getName().equals("close")) {
        if (!returned[0]) giveBack(connection);
        returned[0] = true;
        return null;
      }
      if (method.getName().equals("prepareStatement")) statements++;
      try {
        return method.invoke(connection, arguments);
      } catch (InvocationTargetException error) {
        throw error.getCause();
      }
    });
  }

  private Connection openInScratch() throws SQLException {
    Connection connection = ownUrl == null ? connect() : connect(ownUrl);
    opened.add(connection);
    if (ownUrl != null) {
      if (!name.equals(currentDatabase(connection))) throw new SQLException("the driver did not connect to the scratch database");
      connection.setSchema("public");
    }
    if (scratch == null) return connection;
    if (byCatalog) connection.setCatalog(scratch);
    else connection.setSchema(scratch);
    if (!scratch.equals(byCatalog ? connection.getCatalog() : connection.getSchema())) {
      throw new SQLException("the driver did not switch to the scratch schema");
    }
    return connection;
  }

  private static String currentDatabase(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement(); ResultSet row = statement.executeQuery("select current_database()")) {
      return row.next() ? row.getString(1) : null;
    }
  }

  private synchronized void giveBack(Connection connection) throws SQLException {
    if (!connection.getAutoCommit()) connection.rollback();
    connection.setAutoCommit(true);
    idle.push(connection);
  }

  /** How many were prepared so far. */
  public int statements() {
    return statements;
  }

  public DataSource dataSource() {
    return proxy(DataSource.class, (self, method, arguments) -> switch (method.getName()) {
      case "getConnection" -> borrow();
      case "isWrapperFor" -> false;
      case "equals" -> self == arguments[0];
      case "hashCode", "getLoginTimeout" -> 0;
      case "toString" -> name;
      default -> null;
    });
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(Database.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /** Stops at the first statement that fails. */
  public void execute(List<String> statements) throws SQLException {
    try (Connection connection = borrow(); Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        try {
          statement.execute(sql);
        } catch (SQLException error) {
          throw error.getMessage().contains(sql) ? error : new SQLException(sql, error);
        }
      }
    }
  }

  @Override
  public void close() throws SQLException {
    drop();
    if (server != null) Runtime.getRuntime().removeShutdownHook(dropOnExit);
  }

  private synchronized Void drop() throws SQLException {
    if (dropped) return null;
    dropped = true;
    for (Connection connection : opened) {
      try {
        connection.close();
      } catch (SQLException broken) {
        // Its locks went with it, which is all that closing is for.
      }
    }
    if (scratch == null && ownUrl == null) return null;
    try (Connection connection = connect(); Statement statement = connection.createStatement()) {
      statement.execute(byCatalog || ownUrl != null ? "drop database " + name : "drop schema " + name + " cascade");
      if (anchor != null) anchor.close();
    } catch (SQLException error) {
      throw new SQLException("the scratch schema " + name + " is left behind", error);
    }
    return null;
  }
}
