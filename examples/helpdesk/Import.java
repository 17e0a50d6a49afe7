import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import model.Ticket;
import org.hibernate.cfg.Configuration;

/** Stores each line of a file as a ticket, and asks the database which team wrote how many replies. */
public class Import {
  private static final String REPLIES_BY_TEAM = """
      select a.team || ': ' || count(*) from reply r join agent a on a.id = r.author_id
      group by a.team order by count(*) desc""";

  public static void main(String[] arguments) throws Exception {
    Configuration configuration = new Configuration()
        .addResource("META-INF/orm.xml")
        .setProperty("hibernate.connection.url", "jdbc:h2:mem:helpdesk")
        .setProperty("hibernate.hbm2ddl.auto", "create");
    ObjectMapper json = new ObjectMapper();
    try (var database = configuration.buildSessionFactory()) {
      for (String line : Files.readAllLines(Path.of(arguments[0]))) {
        Ticket ticket = json.readValue(line, Ticket.class);
        database.inTransaction(session -> session.merge(ticket));
      }
      database.inSession(session -> session.createNativeQuery(REPLIES_BY_TEAM, String.class).list().forEach(System.out::println));
    }
  }
}
