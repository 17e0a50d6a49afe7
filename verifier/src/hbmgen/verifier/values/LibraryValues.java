package hbmgen.verifier.values;

import hbmgen.verifier.job.Plan.Value;
import hbmgen.verifier.reflect.Reflection;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.XMLGregorianCalendar;

/** Value classes that are made from their text, since their fields are their own affair. */
public final class LibraryValues {
  private static final String GSON = "com.google.gson.";
  private static final String JACKSON_2 = "com.fasterxml.jackson.databind.";
  private static final String JACKSON_3 = "tools.jackson.databind.";
  private static final List<String> FACTORIES = List.of("parse", "valueOf", "of", "fromString", "from", "forID", "forName", "compile");
  private static final ClassValue<List<Executable>> PARSERS = new ClassValue<>() {
    @Override
    protected List<Executable> computeValue(Class<?> type) {
      return parsersOf(type);
    }
  };

  private LibraryValues() {}

  /** {@link Values#NONE} for a class that is none of them, or that takes none of the usual texts. */
  static Object make(Class<?> type, Value value, int turn) {
    String day = LocalDate.of(2028, 2, 29).plusDays(turn).toString();
    String moment = day + "T10:20:30.456+02:00";
    if (type == XMLGregorianCalendar.class) return DatatypeFactory.newDefaultInstance().newXMLGregorianCalendar(moment);
    if (isJsonTree(type)) return jsonTree(type, turn);
    if (!isTextual(type, value)) return Values.NONE;
    String number = Integer.toString(100 + turn);
    List<String> texts = List.of(
        moment, day + "T10:20:30.456", day, "10:20:30." + (100 + turn % 900), "PT" + number + "S", number, "EUR " + number + ".25",
        "user" + number + "@example.com", new UUID(7, turn).toString(), "1.2." + number, "Europe/Oslo", "UTF-8", "EUR");
    for (String text : texts) {
      for (Executable parser : PARSERS.get(type)) {
        try {
          return parser instanceof Method method ? method.invoke(null, text) : ((Constructor<?>) parser).newInstance(text);
        } catch (ReflectiveOperationException refused) {
          // Another text may be of its kind.
        }
      }
    }
    return Values.NONE;
  }

  /** Null for an object of any other class. */
  public static String textOf(Object object, Value value) {
    Class<?> type = object.getClass();
    return isJsonTree(type) || isTextual(type, value) && Reflection.overrides(type, "toString") ? object.toString() : null;
  }

  /** Changes it in place, or returns false where it cannot be changed. */
  public static boolean edit(Object object) {
    if (object instanceof XMLGregorianCalendar calendar) {
      calendar.setYear(calendar.getYear() + 4);
      return true;
    }
    String name = Map.of("JsonObject", "addProperty", "ObjectNode", "put").get(object.getClass().getSimpleName());
    if (name == null || !isJsonTree(object.getClass())) return false;
    Reflection.unchecked(() -> object.getClass().getMethod(name, String.class, String.class).invoke(object, "edit", UUID.randomUUID().toString()));
    return true;
  }

  private static boolean isTextual(Class<?> type, Value value) {
    return (value.converted() || type.getName().startsWith("org.joda.")) && !PARSERS.get(type).isEmpty();
  }

  /** That of the Jackson which the model is compiled with. */
  public static Class<?> mapperClass(ClassLoader loader) throws ClassNotFoundException {
    try {
      return loader.loadClass(JACKSON_2 + "ObjectMapper");
    } catch (ClassNotFoundException hasJackson3) {
      return loader.loadClass(JACKSON_3 + "ObjectMapper");
    }
  }

  private static boolean isJsonTree(Class<?> type) {
    return type.getName().startsWith(GSON + "Json") || isJacksonTree(type);
  }

  public static boolean isJacksonTree(Class<?> type) {
    String name = type.getName();
    return (name.startsWith(JACKSON_2) || name.startsWith(JACKSON_3)) && name.endsWith("Node");
  }

  private static Object jsonTree(Class<?> type, int turn) {
    String object = "{\"seats\": " + turn + ", \"car\": {\"colour\": \"röd\", \"marks\": [1.5, true]}}";
    String json = type.getSimpleName().contains("Array") ? "[" + object + "]" : object;
    boolean isGson = type.getName().startsWith(GSON);
    String jackson = type.getName().startsWith(JACKSON_3) ? JACKSON_3 : JACKSON_2;
    Object tree = Reflection.unchecked(() -> {
      Class<?> reader = type.getClassLoader().loadClass(isGson ? GSON + "JsonParser" : jackson + "ObjectMapper");
      return reader.getMethod(isGson ? "parse" : "readTree", String.class).invoke(Reflection.blank(reader), json);
    });
    return type.isInstance(tree) ? tree : Values.NONE;
  }

  private static List<Executable> parsersOf(Class<?> type) {
    List<Executable> parsers = new ArrayList<>();
    for (Method method : type.getDeclaredMethods()) {
      boolean isFactory = Modifier.isStatic(method.getModifiers()) && type.isAssignableFrom(method.getReturnType());
      if (isFactory && FACTORIES.contains(method.getName())) parsers.add(method);
    }
    // A bean's constructor may set one member of many.
    if (Reflection.fieldsOf(type).size() <= 1 && !Reflection.isAbstract(type)) parsers.addAll(List.of(type.getDeclaredConstructors()));
    parsers.removeIf(parser -> parser.getParameterCount() != 1
        || !List.of(String.class, CharSequence.class).contains(parser.getParameterTypes()[0])
        || !parser.trySetAccessible());
    return parsers;
  }
}
