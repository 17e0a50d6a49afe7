import com.fasterxml.jackson.databind.JsonNode;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.*;
import org.hibernate.Hibernate;
import org.hibernate.Session;

/**
 * Objects to and from JSON, through their getters and setters. Every basic value is a string. An entity with a `tag`
 * is a row of its own, with its class in `$type`, and is referred to by that tag. Any other object is written in place.
 */
record Rows(Session session, ClassLoader loader, Map<String, Object> byTag) {
  static Rows of(Session session, ClassLoader loader) throws Exception {
    Rows rows = new Rows(session, loader, new TreeMap<>());
    for (var entity : session.getMetamodel().getEntities()) {
      if (!isTagged(entity.getJavaType())) continue;
      var query = session.getCriteriaBuilder().createQuery(entity.getJavaType());
      query.from(entity.getJavaType());
      for (Object row : session.createQuery(query).getResultList()) rows.byTag.put(tagOf(row), row);
    }
    return rows;
  }

  void save(JsonNode rows) throws Exception {
    for (JsonNode row : rows) {
      Object entity = loader.loadClass("app." + row.get("$type").asText()).getConstructor().newInstance();
      session.persist(fill(entity, row));
      byTag.put(row.get("tag").asText(), entity);
    }
  }

  List<Object> all() throws Exception {
    List<Object> rows = new ArrayList<>();
    for (Object row : byTag.values()) {
      Map<String, Object> members = membersOf(Hibernate.unproxy(row));
      members.put("$type", Hibernate.unproxy(row).getClass().getSimpleName());
      rows.add(members);
    }
    return rows;
  }

  private Object fill(Object object, JsonNode json) throws Exception {
    for (PropertyDescriptor member : propertiesOf(object.getClass())) {
      JsonNode value = json.get(member.getName());
      if (value != null) member.getWriteMethod().invoke(object, read(value, member.getReadMethod().getGenericReturnType()));
    }
    return object;
  }

  private Object read(JsonNode json, Type type) throws Exception {
    if (json.isNull()) return null;
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      Map<String, Object> entries = new LinkedHashMap<>();
      for (var entry : json.properties()) entries.put(entry.getKey(), read(entry.getValue(), arguments[1]));
      if (json.isObject()) return entries;
      Collection<Object> elements = generic.getRawType() == Set.class ? new LinkedHashSet<>() : new ArrayList<>();
      for (JsonNode element : json) elements.add(read(element, arguments[0]));
      return elements;
    }
    Class<?> target = (Class<?>) type;
    String text = json.asText();
    if (target.isEnum()) return target.getMethod("valueOf", String.class).invoke(null, text);
    if (isTagged(target)) return Objects.requireNonNull(byTag.get(text), "no row has the tag " + text);
    if (json.isObject()) {
      Object object = fill(target.getConstructor().newInstance(), json);
      if (session.getMetamodel().getEntities().stream().anyMatch(entity -> entity.getJavaType() == target)) session.persist(object);
      return object;
    }
    return switch (target.getSimpleName()) {
      case "int", "Integer" -> Integer.valueOf(text);
      case "long", "Long" -> Long.valueOf(text);
      case "double", "Double" -> Double.valueOf(text);
      case "boolean", "Boolean" -> Boolean.valueOf(text);
      case "BigDecimal" -> new BigDecimal(text);
      case "Instant" -> Instant.parse(text);
      case "LocalDate" -> LocalDate.parse(text);
      case "UUID" -> UUID.fromString(text);
      case "byte[]" -> HexFormat.of().parseHex(text);
      default -> text;
    };
  }

  private static Map<String, Object> membersOf(Object object) throws Exception {
    Map<String, Object> members = new TreeMap<>();
    for (PropertyDescriptor member : propertiesOf(object.getClass())) {
      members.put(member.getName(), written(member.getReadMethod().invoke(object)));
    }
    return members;
  }

  private static Object written(Object loaded) throws Exception {
    Object value = Hibernate.unproxy(loaded);
    if (value == null) return null;
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> entries = new TreeMap<>();
      for (var entry : map.entrySet()) entries.put(entry.getKey(), written(entry.getValue()));
      return entries;
    }
    if (value instanceof Collection<?> collection) {
      List<Object> elements = new ArrayList<>();
      for (Object element : collection) elements.add(written(element));
      if (value instanceof Set) elements.sort(Comparator.comparing(String::valueOf));
      return elements;
    }
    if (value instanceof Number) return new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
    if (value instanceof byte[] bytes) return HexFormat.of().formatHex(bytes);
    if (value instanceof Enum || !value.getClass().getName().startsWith("app.")) return value.toString();
    if (isTagged(value.getClass())) return tagOf(value);
    Map<String, Object> members = membersOf(value);
    members.remove("id");
    return members;
  }

  private static List<PropertyDescriptor> propertiesOf(Class<?> type) throws Exception {
    return Arrays.stream(Introspector.getBeanInfo(type, Introspector.IGNORE_ALL_BEANINFO).getPropertyDescriptors())
        .filter(member -> member.getWriteMethod() != null)
        .toList();
  }

  private static boolean isTagged(Class<?> type) {
    return Arrays.stream(type.getMethods()).anyMatch(method -> method.getName().equals("getTag"));
  }

  private static String tagOf(Object row) throws Exception {
    return (String) row.getClass().getMethod("getTag").invoke(row);
  }
}
