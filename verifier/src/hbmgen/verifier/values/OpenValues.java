package hbmgen.verifier.values;

import hbmgen.verifier.job.Plan;
import hbmgen.verifier.job.Plan.Form;
import hbmgen.verifier.job.Plan.Value;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.reflect.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Values that no Java type describes, such as tuples and mixed unions. They are JSON's lists, maps and scalars. */
public final class OpenValues {
  private static final int LONG_TEXT = 10_000;

  private OpenValues() {}

  public static boolean isOpen(Class<?> type, Value value) {
    if (value.form() == Form.TUPLE) return true;
    boolean isWide = type == Object.class || type.getSimpleName().equals("JsonNode");
    return value.form() != null && isWide;
  }

  static Object make(Type type, Value value, Fill fill, int turn) {
    Object plain = plain(value, fill, turn);
    return Types.erase(type).isInstance(plain) ? plain : convert(plain, Types.erase(type));
  }

  /** Changes the innermost map in place, or returns false where it is no map. */
  @SuppressWarnings("unchecked")
  public static boolean edit(Object plain) {
    if (!(plain instanceof Map<?, ?> map)) return false;
    if (map.values().stream().noneMatch(OpenValues::edit)) ((Map<Object, Object>) map).put("edit " + map.size(), "done");
    return true;
  }

  /** The JSON that an object stands for. */
  public static Object plain(Object object) {
    return convert(object, Object.class);
  }

  private static Object convert(Object object, Class<?> type) {
    return Reflection.unchecked(() -> {
      Class<?> mapper = LibraryValues.mapperClass(Thread.currentThread().getContextClassLoader());
      return mapper.getMethod("convertValue", Object.class, Class.class).invoke(Reflection.blank(mapper), object, type);
    });
  }

  private static Object plain(Value value, Fill fill, int turn) {
    List<String> literals = value.limitsOrNone().literals();
    String literal = literals.isEmpty() ? null : literals.get(turn % literals.size());
    return switch (value.form() == null ? Form.ANY : value.form()) {
      // A text that looks like a number must stay a text.
      case TEXT -> literal != null ? literal : Integer.toString(turn + 7);
      case INTEGER -> literal != null ? Long.valueOf(literal) : Long.valueOf(turn + 7);
      case NUMBER -> literal == null ? (Number) (turn + 2.5) : literal.matches("-?\\d+") ? (Number) Long.valueOf(literal) : (Number) Double.valueOf(literal);
      case BOOLEAN -> literal != null ? Boolean.valueOf(literal) : Boolean.valueOf(turn % 2 == 0);
      case CHOICE -> value.options().isEmpty() ? null : plain(value.options().get(turn % value.options().size()), fill, turn);
      case TUPLE -> new ArrayList<>(value.options().stream().map(option -> plain(option, fill, turn)).toList());
      case LIST -> new ArrayList<>(Arrays.asList(plain(value.elementOrUnknown(), fill, turn), plain(value.elementOrUnknown(), fill, turn + 1)));
      case MAP -> mapOf("key " + turn, plain(value.elementOrUnknown(), fill, turn));
      case OBJECT -> object(value, fill, turn);
      case ANY -> anything(fill, turn);
    };
  }

  private static Map<String, Object> object(Value value, Fill fill, int turn) {
    Map<String, Object> members = mapOf();
    for (Plan.Member member : value.members()) members.put(member.name(), plain(member.value(), fill, turn));
    return members;
  }

  private static Object anything(Fill fill, int turn) {
    if (fill == Fill.EXTREME) return mapOf("text", "é\"ж\\字".repeat(LONG_TEXT / 5), "large", (1L << 60) + turn);
    return switch (turn % 3) {
      case 0 -> mapOf("count", turn, "on", true, "none", null, "inner", mapOf("list", new ArrayList<>(List.of(1.5, "a"))));
      case 1 -> Integer.toString(turn);
      default -> turn + 0.5;
    };
  }

  private static Map<String, Object> mapOf(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int index = 0; index < keysAndValues.length; index += 2) map.put((String) keysAndValues[index], keysAndValues[index + 1]);
    return map;
  }
}
