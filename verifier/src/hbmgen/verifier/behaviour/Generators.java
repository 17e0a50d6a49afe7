package hbmgen.verifier.behaviour;

import java.util.Locale;
import java.util.Map;

/** Tells how an entity gets its ids, from the generator that Hibernate made for it. */
final class Generators {
  static final String FOREIGN = "from a reference";

  private static final Map<String, String> NAMES = Map.of(
      "Assigned", "assigned",
      "CompositeNestedGeneratedValueGenerator", "assigned",
      "IdentityGenerator", "identity",
      "IncrementGenerator", "increment",
      "ForeignGenerator", FOREIGN,
      "UUIDGenerator", "uuid",
      "UuidGenerator", "uuid",
      "UUIDHexGenerator", "uuid in hex");

  private Generators() {}

  static String describe(String entityName, Bean factory) {
    Bean generator = factory.get("getMappingMetamodel").call("getEntityDescriptor", entityName).get("getGenerator");
    if (!generator.exists()) generator = factory.call("getIdentifierGenerator", entityName);
    for (String wrapped : new String[] {"delegate", "dialectNativeGenerator"}) {
      boolean isHibernates = generator.exists() && generator.object().getClass().getName().startsWith("org.hibernate.");
      if (isHibernates && generator.field(wrapped).exists()) generator = generator.field(wrapped);
    }
    if (!generator.exists()) return null;
    Class<?> type = generator.object().getClass();
    if (!type.getName().startsWith("org.hibernate.")) return type.getName();
    Bean counter = generator.get("getDatabaseStructure");
    if (counter.exists()) return "the sequence " + nameIn(counter.text("getPhysicalName", "getName")) + stepOf(generator, counter);
    if (generator.isA("SequenceGenerator")) return "the sequence " + nameIn(generator.text("getSequenceName")) + oldStepOf(generator);
    if (generator.text("getSegmentValue") != null) {
      return "the row " + generator.text("getSegmentValue") + " of " + nameIn(generator.text("getTableName")) + stepOf(generator, generator);
    }
    // What Hibernate 7 makes of @MapsId has no name.
    if (type.getName().contains(".PropertyBinder$")) return FOREIGN;
    return type.isAnonymousClass() && generator.is("allowAssignedIdentifiers") ? "assigned" : NAMES.getOrDefault(type.getSimpleName(), type.getSimpleName());
  }

  private static String nameIn(String qualified) {
    return String.valueOf(qualified).replaceAll(".*\\.|[`\"]", "").toLowerCase(Locale.ROOT);
  }

  private static String stepOf(Bean generator, Bean counter) {
    int step = counter.number("getIncrementSize");
    return step <= 1 ? "" : ", " + step + " at a time by " + generator.get("getOptimizer").object().getClass().getSimpleName();
  }

  private static String oldStepOf(Bean generator) {
    return generator.isA("SequenceHiLoGenerator") ? ", by hi/lo" : "";
  }
}
