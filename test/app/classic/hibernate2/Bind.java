import net.sf.hibernate.cfg.Configuration;
import net.sf.hibernate.dialect.PostgreSQLDialect;

/** Has Hibernate 2.1 validate each mapping file against its DTD, bind it and make its generators. Prints the DDL. */
public class Bind {
  public static void main(String[] files) throws Exception {
    for (String file : files) {
      Configuration configuration = new Configuration().addFile(file);
      for (String statement : configuration.generateSchemaCreationScript(new PostgreSQLDialect())) {
        System.out.println(statement);
      }
    }
  }
}
