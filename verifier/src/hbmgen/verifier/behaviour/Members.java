package hbmgen.verifier.behaviour;

import hbmgen.verifier.behaviour.Behaviour.Subject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The traits of an entity's members.
 *
 * @param takesId the entity has the id of one that it refers to
 */
record Members(Bean metadata, Bean entity, boolean takesId) {
  /** Hibernate's cascades by JPA's names, where those are others. */
  private static final Map<String, List<String>> CASCADES = Map.of(
      "none", List.of(),
      "all-delete-orphan", List.of("all", "orphans"),
      "delete-orphan", List.of("remove", "orphans"),
      "delete", List.of("remove"),
      "create", List.of("persist"),
      "evict", List.of("detach"));

  void read(List<Bean> properties, Subject holder, boolean insertable, boolean updatable) {
    for (Bean property : properties) {
      // A <properties> is synthetic too, but Hibernate's own additions have an underscore.
      boolean isAdded = property.is("isSynthetic") && property.text("getName").startsWith("_");
      if (isAdded || property.is("isBackRef") || property.text("getName").equals("_identifierMapper")) continue;
      Bean value = property.get("getValue");
      Subject subject = value.isA("Component") && value.is("isEmbedded") ? holder : holder.inner(property.text("getName"));
      boolean inserts = insertable && property.is("isInsertable");
      boolean updates = updatable && property.is("isUpdatable", "isUpdateable");
      if (subject != holder && isRepeat(property, subject)) continue;
      if (subject != holder) {
        subject.has("mapped", kindOf(value));
        subject.hasIf(property.is("isNaturalIdentifier"), "natural id", "yes");
      }
      if (value.isA("Component")) {
        subject.has("owner's member", value.text("getParentProperty"));
        read(partsOf(value), subject, inserts, updates);
      } else if (value.isA("Collection")) {
        readCollection(property, value, subject);
      } else {
        readSingle(property, value, subject, inserts, updates);
      }
    }
  }

  /** hbm.xml may list a member a second time, read-only. */
  private boolean isRepeat(Bean property, Subject subject) {
    Bean id = entity.get("getIdentifier");
    List<Bean> idParts = partsOf(entity.get("getIdentifierMapper").exists() ? entity.get("getIdentifierMapper") : id.is("isEmbedded") ? id : new Bean(null));
    boolean isIdPart = idParts.stream().anyMatch(part -> part.text("getName").equals(subject.member));
    return isIdPart || subject.isKnown() && !property.is("isInsertable");
  }

  private static List<Bean> partsOf(Bean component) {
    return component.all("getProperties", "getPropertyIterator");
  }

  private static List<Bean> selectablesOf(Bean value) {
    return value.all("getSelectables", "getColumnIterator");
  }

  private static String kindOf(Bean value) {
    if (value.isA("Component")) return "as a component";
    if (value.isA("ToOne") || value.isA("Any")) return "as a reference";
    return value.isA("Collection") ? "as a collection" : "as a value";
  }

  private void readSingle(Bean property, Bean value, Subject subject, boolean inserts, boolean updates) {
    List<Bean> selectables = selectablesOf(value);
    // A formula that only names a column reads what a column does that is never written.
    String formula = Behaviour.joined(selectables.stream()
        .map(each -> Behaviour.sql(each.text("getFormula")))
        .filter(sql -> sql != null && !sql.matches("[\\w`\"]+")));
    subject.has("formula", formula);
    subject.has("read as", Behaviour.joined(selectables.stream().map(each -> Behaviour.sql(each.text("getCustomRead")))));
    subject.has("written as", Behaviour.joined(selectables.stream().map(each -> Behaviour.sql(each.text("getCustomWrite")))));
    boolean isGenerated = property.get("getValueGeneratorCreator").exists()
        || !Objects.requireNonNullElse(property.get("getValueGenerationStrategy").text("getGenerationTiming"), "NEVER").equals("NEVER");
    subject.hasIf(isGenerated, "generated", "yes");
    if (!isGenerated && formula == null && !value.isA("OneToOne")) {
      subject.has("inserted", inserts ? "yes" : "no");
      subject.has("updated", updates ? "yes" : "no");
      subject.hasIf(updates && entity.is("isVersioned") && !isVersion(property), "raises the version", yesOrNo(property.is("isOptimisticLocked")));
    }
    // The entity that gives the id is saved first in any case, and only JPA calls that a cascade.
    boolean givesId = value.isA("OneToOne") && value.is("isConstrained") && takesId;
    if (value.isA("ToOne") || value.isA("Any")) subject.has("cascade", cascadeOf(property, givesId ? "persist" : ""));
    if (value.isA("ToOne")) readReference(value, subject);
  }

  private boolean isVersion(Bean property) {
    return entity.get("getVersion").object() == property.object();
  }

  private static String yesOrNo(boolean condition) {
    return condition ? "yes" : "no";
  }

  private void readReference(Bean value, Subject subject) {
    // Hibernate cannot wait where it has to look whether there is a target, or where that has no proxy.
    boolean mustLook = value.isA("OneToOne") ? !value.is("isConstrained") : value.is("isIgnoreNotFound");
    boolean hasProxy = metadata.call("getEntityBinding", value.text("getReferencedEntityName")).is("isLazy");
    boolean isLazy = value.is("isLazy") && hasProxy && !mustLook && value.text("getReferencedPropertyName") == null;
    subject.has("fetch", !isLazy ? "eager" : isJoined(value) ? "lazy, but joined to a load by id" : "lazy");
    subject.hasIf(value.is("isIgnoreNotFound"), "missing target", "ignored");
  }

  private static boolean isJoined(Bean value) {
    return "JOIN".equals(value.text("getFetchMode", "getFetchStyle"));
  }

  private void readCollection(Bean property, Bean collection, Subject subject) {
    Bean element = collection.get("getElement");
    String container = Stream.of("Array", "List", "Map", "Set", "IdentifierBag", "Bag").filter(collection::isA).findFirst().orElse("Collection");
    subject.has("collection", container.replace("Identifier", "id ").toLowerCase(Locale.ROOT));
    boolean isLazy = collection.is("isLazy") && !container.equals("Array");
    String lazy = collection.is("isExtraLazy") ? "extra lazy" : isJoined(collection) ? "lazy, but joined to a load by id" : "lazy";
    subject.has("fetch", isLazy ? lazy : "eager");
    if (collection.is("isSubselectLoadable")) subject.has("fetch style", "subselect");
    else subject.hasIf(!isLazy && !container.equals("Array"), "fetch style", isJoined(collection) ? "join" : "select");
    subject.hasRowsOf(collection, collection.text("getRole"));
    subject.hasIf(!collection.is("isSorted"), "order", orderOf(collection, element));
    Bean comparator = collection.get("getComparator");
    subject.hasIf(collection.is("isSorted"), "sorted", comparator.exists() ? "by " + comparator.object().getClass().getName() : "naturally");
    subject.hasIf(collection.number("getBaseIndex") != 0, "first position", collection.number("getBaseIndex"));
    subject.has("collection type", collection.text("getTypeName"));
    boolean writes = !collection.is("isInverse") && (!collection.is("isOneToMany") || collection.get("getKey").is("isUpdateable"));
    subject.has("writes its rows", yesOrNo(writes));
    subject.hasIf(entity.is("isVersioned"), "raises the version", yesOrNo(collection.is("isOptimisticLocked")));
    subject.hasIf(element.is("isIgnoreNotFound"), "missing target", "ignored");
    if (element.isA("Component")) read(partsOf(element), subject, true, true);
    else if (element.isA("ToOne") || element.isA("OneToMany") || element.isA("Any")) subject.has("cascade", cascadeOf(property, ""));
  }

  private static String cascadeOf(Bean property, String implied) {
    String stated = Objects.requireNonNullElse(property.text("getCascade"), "none");
    List<String> names = Arrays.stream(stated.strip().split("[\\s,]+"))
        .flatMap(name -> CASCADES.getOrDefault(name, List.of(name)).stream())
        .filter(name -> !name.equals(implied))
        .toList();
    return Behaviour.joined(names.stream().filter(name -> !names.contains("all") || name.equals("all") || name.equals("orphans")));
  }

  /** By columns, since hbm.xml names those and JPA the members. */
  private String orderOf(Bean collection, Bean element) {
    List<String> terms = new ArrayList<>();
    for (String getter : List.of("getOrderBy", "getManyToManyOrdering")) {
      String order = collection.text(getter);
      for (String term : order == null ? new String[0] : order.split(",")) {
        String path = term.strip().replaceAll("(?i)\\s+(asc|desc)$", "");
        String direction = term.strip().matches("(?is).*\\sdesc") ? " desc" : "";
        for (String column : columnsAt(path, element)) terms.add(column.replaceAll("[`\"]", "").toLowerCase(Locale.ROOT) + direction);
      }
    }
    return terms.isEmpty() ? null : String.join(", ", terms);
  }

  /** The path itself where it is no member's. */
  private List<String> columnsAt(String path, Bean element) {
    Bean value = element;
    for (String step : path.equals("$element$") ? new String[0] : path.split("\\.")) {
      String target = value.text("getReferencedEntityName");
      Bean binding = target == null ? new Bean(null) : metadata.call("getEntityBinding", target);
      List<Bean> parts = target == null ? partsOf(value) : binding.all("getPropertyClosure", "getPropertyClosureIterator");
      boolean isId = binding.exists() && (step.equals("id") || step.equals(binding.get("getIdentifierProperty").text("getName")));
      value = isId ? binding.get("getIdentifier")
          : parts.stream().filter(part -> step.equals(part.text("getName"))).findFirst().orElse(new Bean(null)).get("getValue");
    }
    List<String> columns = selectablesOf(value).stream().map(each -> each.text("getName", "getFormula")).collect(Collectors.toList());
    return columns.isEmpty() ? List.of(path) : columns;
  }
}
