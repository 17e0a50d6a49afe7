package hbmgen.verifier.behaviour;

import hbmgen.verifier.reflect.Reflection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads from Hibernate's metamodel all that it does with a mapping and that no table shows. Defaults are not listed. */
public final class Behaviour {
  /** Takes the traits of one entity, member or query. */
  final class Subject {
    final String entity;
    final String member;

    Subject(String entity, String member) {
      this.entity = entity;
      this.member = member;
    }

    Subject inner(String name) {
      // hbm.xml may spell a getter's property with a capital.
      String step = name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1);
      return new Subject(entity, member.isEmpty() ? step : member + "." + step);
    }

    void has(String name, Object value) {
      if (value != null) traits.add(new Trait(entity, member, name, value.toString()));
    }

    boolean isKnown() {
      return traits.contains(new Trait(entity, member, "mapped", "as a value")) || traits.contains(new Trait(entity, member, "mapped", "as a reference"));
    }

    void hasIf(boolean condition, String name, Object value) {
      if (condition) has(name, value);
    }

    /** What an entity and a collection have alike. */
    void hasRowsOf(Bean owner, String defaultRegion) {
      String strategy = owner.text("getCacheConcurrencyStrategy");
      has("cache", strategy == null && owner.is("isCached") ? "the default strategy" : strategy);
      String region = owner.text("getCacheRegionName");
      hasIf(strategy != null && !defaultRegion.equals(region), "cache region", region);
      hasIf(owner.number("getBatchSize") > 1, "batch size", owner.number("getBatchSize"));
      hasIf(!owner.is("isMutable"), "mutable", "no");
      has("restriction", joined(Stream.of("getWhere", "getManyToManyWhere").map(owner::text).flatMap(Behaviour::conditionsIn)));
      has("filters", joined(Stream.of("getFilters", "getManyToManyFilters").flatMap(each -> owner.all(each).stream()).map(Behaviour.this::filter)));
      for (String operation : List.of("Insert", "Update", "Delete", "DeleteAll")) {
        has("SQL to " + operation.toLowerCase(Locale.ROOT), sql(owner.text("getCustomSQL" + operation)));
      }
      hasIf(owner.text("getLoaderName") != null, "loader", "its own query");
    }
  }

  private final Set<Trait> traits = new LinkedHashSet<>();
  private final Set<String> sharedClasses = new HashSet<>();
  private final Bean metadata;
  private final Bean factory;

  private Behaviour(Object metadata, Object factory) {
    this.metadata = new Bean(metadata);
    this.factory = new Bean(factory);
    Set<String> classes = new HashSet<>();
    for (Bean entity : this.metadata.all("getEntityBindings")) {
      if (!classes.add(entity.text("getClassName"))) sharedClasses.add(entity.text("getClassName"));
    }
  }

  public static List<Trait> of(Object metadata, Object factory) {
    Behaviour behaviour = new Behaviour(metadata, factory);
    behaviour.metadata.all("getEntityBindings").forEach(behaviour::readEntity);
    behaviour.readDefinitions();
    return List.copyOf(behaviour.traits);
  }

  /** Its class, unless that has several entities or there is none. */
  private String nameOf(Bean entity) {
    String className = entity.text("getClassName");
    return className != null && !sharedClasses.contains(className) ? className : entity.text("getEntityName");
  }

  private void readEntity(Bean entity) {
    Subject subject = new Subject(nameOf(entity), "");
    Bean parent = entity.get("getSuperclass");
    subject.has("mapped", "as an entity");
    subject.has("parent", parent.exists() ? nameOf(parent) : null);
    subject.hasRowsOf(entity, entity.text("getEntityName"));
    subject.hasIf(entity.is("useDynamicInsert"), "dynamic insert", "yes");
    subject.hasIf(entity.is("useDynamicUpdate"), "dynamic update", "yes");
    subject.hasIf(entity.is("hasSelectBeforeUpdate"), "select before update", "yes");
    subject.has("subselect", sql(entity.get("getTable").text("getSubselect")));
    // A value that is never written, and tells no two classes apart, does nothing.
    boolean discriminates = entity.get("getDiscriminator").exists()
        && (entity.is("isDiscriminatorInsertable") || entity.get("getRootClass").is("hasSubclasses"));
    subject.hasIf(discriminates && !isAbstract(entity), "discriminator value", entity.text("getDiscriminatorValue"));
    String generator = Generators.describe(entity.get("getRootClass").text("getEntityName"), factory);
    if (!parent.exists()) {
      subject.hasIf(entity.is("isForceDiscriminator"), "forced discriminator", "yes");
      subject.has("optimistic locking", lockingOf(entity));
      Bean versionType = entity.get("getVersion").get("getType");
      subject.hasIf(versionType.isA("DbTimestampType"), "clock", "the database's");
      subject.has("generator", generator);
    }
    new Members(metadata, entity, Generators.FOREIGN.equals(generator))
        .read(entity.all("getPropertyClosure", "getPropertyClosureIterator"), subject, true, entity.is("isMutable"));
  }

  private static boolean isAbstract(Bean entity) {
    return entity.get("getMappedClass").object() instanceof Class<?> type && Reflection.isAbstract(type);
  }

  private static String lockingOf(Bean entity) {
    String style = String.valueOf(entity.text("getOptimisticLockStyle")).toLowerCase(Locale.ROOT);
    if (style.equals("all") || style.equals("dirty")) return "by " + style + " columns";
    return entity.is("isVersioned") ? "by the version " + entity.get("getVersion").text("getName") : null;
  }

  private String filter(Bean filter) {
    String name = filter.text("getName");
    String own = filter.text("getCondition");
    return name + ": " + sql(own != null ? own : metadata.call("getFilterDefinition", name).text("getDefaultFilterCondition"));
  }

  private void readDefinitions() {
    readQueries("getNamedQueryDefinitions", "visitNamedHqlQueryDefinitions", "HQL");
    readQueries("getNamedNativeQueryDefinitions", "visitNamedNativeQueryDefinitions", "SQL");
    for (Bean filter : metadata.all("getFilterDefinitions")) {
      Subject subject = new Subject("", "the filter " + filter.text("getFilterName"));
      subject.has("mapped", "as a filter");
      subject.has("parameters", joined(filter.all("getParameterNames").stream().map(name -> name.object().toString())));
    }
    for (Bean profile : metadata.all("getFetchProfiles")) {
      Subject subject = new Subject("", "the fetch profile " + profile.text("getName"));
      subject.has("mapped", "as a fetch profile");
      subject.has("fetches", joined(profile.all("getFetches").stream().map(fetch -> fetch.text("getAssociation"))));
    }
  }

  private void readQueries(String getter, String visitor, String language) {
    List<Bean> queries = metadata.all(getter);
    Consumer<Object> collect = query -> queries.add(new Bean(query));
    metadata.call(visitor, collect);
    for (Bean query : queries) {
      Subject subject = new Subject("", "the query " + query.text("getRegistrationName", "getName"));
      subject.has("mapped", "as " + language);
      subject.has("text", String.valueOf(query.text("getHqlString", "getSqlQueryString", "getQueryString")).strip().replaceAll("\\s+", " "));
      subject.hasIf(query.is("getCacheable", "isCacheable"), "cacheable", "yes");
      subject.hasIf(query.is("getReadOnly", "isReadOnly"), "read-only", "yes");
      subject.has("cache region", query.text("getCacheRegion"));
      subject.hasIf(query.number("getFetchSize") > 0, "fetch size", query.number("getFetchSize"));
    }
  }

  /** Without the spaces and outer brackets that one of Hibernate's readers adds and the other does not. */
  static String sql(String text) {
    if (text == null) return null;
    String plain = text.strip().replaceAll("\\s+", " ").replaceAll("\\( ", "(").replaceAll(" \\)", ")");
    while (plain.matches("\\([^()]*(\\([^()]*\\)[^()]*)*\\)")) plain = plain.substring(1, plain.length() - 1);
    return plain;
  }

  /** A collection's restriction is joined to that of its elements, which may be the same. */
  private static Stream<String> conditionsIn(String restriction) {
    String plain = sql(restriction);
    if (plain == null || !plain.matches("\\(.*\\) and \\(.*\\)")) return Stream.of(plain);
    return Stream.of(plain.split("(?<=\\)) and (?=\\()")).map(Behaviour::sql);
  }

  /** In order and each once. Null where there is none. */
  static String joined(Stream<String> texts) {
    String all = texts.filter(Objects::nonNull).distinct().sorted().collect(Collectors.joining(", "));
    return all.isEmpty() ? null : all;
  }
}
