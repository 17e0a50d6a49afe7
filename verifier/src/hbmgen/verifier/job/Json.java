package hbmgen.verifier.job;

import hbmgen.verifier.reflect.Reflection;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Records to and from the compact JSON that hbmgen writes. It takes no library, so that the verifier runs on a
 * user's own Hibernate jars.
 */
public final class Json {
  private final String text;
  private int position;

  private Json(String text) {
    this.text = text;
  }

  /** An absent list is empty, and an absent boolean is false. */
  public static <T extends Record> T read(String text, Class<T> type) {
    return type.cast(bind(new Json(text).value(), type));
  }

  public static String write(Object value) {
    if (value == null) return "null";
    if (value instanceof Integer) return value.toString();
    if (value instanceof Enum<?> constant) return write(constant.name().toLowerCase(Locale.ROOT));
    if (value instanceof List<?> list) return list.stream().map(Json::write).collect(Collectors.joining(",", "[", "]"));
    if (value instanceof Record) {
      return Arrays.stream(value.getClass().getRecordComponents())
          .map(part -> write(part.getName()) + ":" + write(Reflection.call(part.getAccessor(), value)))
          .collect(Collectors.joining(",", "{", "}"));
    }
    return value.toString().chars().mapToObj(Json::escape).collect(Collectors.joining("", "\"", "\""));
  }

  private static String escape(int unit) {
    boolean plain = unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\';
    return plain ? Character.toString(unit) : String.format("\\u%04x", unit);
  }

  private static Object bind(Object json, Type type) {
    if (type instanceof ParameterizedType list) {
      if (json == null) return List.of();
      return ((List<?>) json).stream().map(item -> bind(item, list.getActualTypeArguments()[0])).toList();
    }
    Class<?> target = (Class<?>) type;
    if (json == null) return target == boolean.class ? false : null;
    if (target.isEnum()) {
      String name = json.toString().replace('-', '_');
      return Arrays.stream(target.getEnumConstants())
          .filter(constant -> constant.toString().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow();
    }
    if (!target.isRecord()) return json;
    List<Object> arguments = new ArrayList<>();
    for (RecordComponent part : target.getRecordComponents()) {
      arguments.add(bind(((Map<?, ?>) json).get(part.getName()), part.getGenericType()));
    }
    return Reflection.newRecord(target, arguments.toArray());
  }

  private Object value() {
    if (skip("null")) return null;
    if (skip("true")) return true;
    if (skip("false")) return false;
    if (skip("\"")) return string();
    if (skip("[")) {
      List<Object> items = new ArrayList<>();
      for (; !skip("]"); skip(",")) items.add(value());
      return items;
    }
    if (skip("{")) {
      Map<Object, Object> fields = new HashMap<>();
      for (; !skip("}"); skip(",")) {
        Object name = value();
        skip(":");
        fields.put(name, value());
      }
      return fields;
    }
    int start = position;
    while (",]}".indexOf(text.charAt(position)) < 0) position++;
    return (int) Double.parseDouble(text.substring(start, position));
  }

  private String string() {
    StringBuilder result = new StringBuilder();
    while (!skip("\"")) {
      if (skip("\\u")) {
        result.append((char) Integer.parseInt(text, position, position + 4, 16));
        position += 4;
      } else if (skip("\\")) {
        result.append("\b\f\n\r\t\"\\/".charAt("bfnrt\"\\/".indexOf(text.charAt(position++))));
      } else {
        result.append(text.charAt(position++));
      }
    }
    return result.toString();
  }

  private boolean skip(String token) {
    boolean found = text.startsWith(token, position);
    if (found) position += token.length();
    return found;
  }
}
