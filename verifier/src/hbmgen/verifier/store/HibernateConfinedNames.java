package hbmgen.verifier.store;

import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl;
import org.hibernate.engine.jdbc.env.spi.JdbcEnvironment;

/** Keeps every table and sequence in the connection's own schema. */
final class HibernateConfinedNames extends PhysicalNamingStrategyStandardImpl {
  @Override
  public Identifier toPhysicalCatalogName(Identifier name, JdbcEnvironment environment) {
    return null;
  }

  @Override
  public Identifier toPhysicalSchemaName(Identifier name, JdbcEnvironment environment) {
    return null;
  }

  @Override
  public Identifier toPhysicalTableName(Identifier name, JdbcEnvironment environment) {
    return unqualified(name);
  }

  @Override
  public Identifier toPhysicalSequenceName(Identifier name, JdbcEnvironment environment) {
    return unqualified(name);
  }

  private static Identifier unqualified(Identifier name) {
    boolean escapes = name != null && name.getText().matches(name.isQuoted() ? "(?s).*[\"`].*\\..*" : "(?s).*\\..*");
    if (escapes) {
      throw new IllegalArgumentException(
          "the name " + name + " leads out of the scratch schema; put the schema in a `schema` attribute");
    }
    return name;
  }
}
