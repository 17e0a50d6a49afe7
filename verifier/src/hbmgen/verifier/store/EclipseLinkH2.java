package hbmgen.verifier.store;

import java.util.Map;
import java.util.UUID;
import org.eclipse.persistence.platform.database.H2Platform;
import org.eclipse.persistence.tools.schemaframework.FieldDefinition.DatabaseType;

/** EclipseLink 5.0 has no column type for a UUID on H2, and would create a numeric one. */
public final class EclipseLinkH2 extends H2Platform {
  private static final long serialVersionUID = 1L;

  @Override
  protected Map<Class<?>, DatabaseType> buildDatabaseTypes() {
    Map<Class<?>, DatabaseType> types = super.buildDatabaseTypes();
    types.put(UUID.class, new DatabaseType("UUID", false));
    return types;
  }
}
