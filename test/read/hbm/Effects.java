import java.io.File;
import java.util.logging.LogManager;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.mapping.Collection;
import org.hibernate.mapping.List;
import org.hibernate.mapping.ManyToOne;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Property;

/** Prints what Hibernate takes from each mapping file, where no table and no loaded object would show it. */
public class Effects {
  public static void main(String[] files) {
    LogManager.getLogManager().reset();
    for (String file : files) {
      var settings = new StandardServiceRegistryBuilder().applySetting("hibernate.connection.url", "jdbc:h2:mem:effects");
      PersistentClass shop = new MetadataSources(settings.build()).addFile(new File(file)).buildMetadata().getEntityBinding("m.Shop");
      Collection clerks = (Collection) shop.getProperty("clerks").getValue();
      Property visits = shop.getProperty("visits");
      System.out.println(String.join("; ",
          "where " + shop.getWhere(),
          "cache " + shop.getCacheConcurrencyStrategy(),
          "filters " + shop.getFilters().size() + " " + clerks.getFilters().size(),
          "delete " + shop.getCustomSQLDelete(),
          "natural id " + shop.getProperty("code").isNaturalIdentifier(),
          "locked " + visits.isOptimisticLocked(),
          "ignored " + ((ManyToOne) shop.getProperty("twin").getValue()).isIgnoreNotFound(),
          "batch " + clerks.getBatchSize(),
          "clerks where " + clerks.getWhere().replaceAll("[()]", "").trim(),
          "base " + ((List) shop.getProperty("mottos").getValue()).getBaseIndex(),
          "sort " + ((Collection) shop.getProperty("brands").getValue()).getComparator().getClass().getName()));
    }
  }
}
