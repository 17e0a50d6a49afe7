package hbmgen.verifier.values;

import hbmgen.verifier.job.Plan;
import hbmgen.verifier.job.Plan.Limits;
import hbmgen.verifier.reflect.Constants;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Reflection;
import java.io.File;
import java.io.Serializable;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Blob;
import java.sql.Clob;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;

/** Makes simple values: no two alike where the type has room, and with digits that a narrower column would lose. */
public final class Samples {
  /**
   * @param serial counts all values
   * @param turn counts the values of one member, so that a small type takes each of its values in turn
   * @param extreme the value is to fill its column
   * @param roomy the length of an extreme text whose own is not limited
   */
  record Request(String name, int serial, int turn, Plan.Value value, boolean extreme, int roomy) {
    Limits limits() {
      return value.limitsOrNone();
    }

    <T> T pick(List<T> choices) {
      return choices.get(turn % choices.size());
    }
  }

  interface Maker {
    Object make(Request request) throws Exception;
  }

  /** More than fits MariaDB's TEXT and BLOB, or Hibernate's default for a long column. */
  private static final int LARGE = 70_000;
  private static final int IN_JSON = 10_000;
  private static final int USUAL_LENGTH = 255;
  private static final String FILLER = "_é ж'字\"\uD83D\uDE00\\";
  private static final Map<Class<?>, Maker> MAKERS = new HashMap<>(TimeSamples.MAKERS);

  static {
    for (Class<?> type : List.of(String.class, CharSequence.class, Object.class, Serializable.class, Comparable.class)) {
      MAKERS.put(type, Samples::text);
    }
    MAKERS.put(Boolean.class, request -> request.turn() % 2 == 0);
    MAKERS.put(Character.class, request -> (char) ((request.extreme() ? 'а' : 'a') + request.turn() % 26));
    MAKERS.putAll(NumberSamples.MAKERS);
    MAKERS.put(byte[].class, Samples::bytes);
    MAKERS.put(Byte[].class, request -> Contents.newArray(Byte.class, Contents.elementsOf(bytes(request))));
    MAKERS.put(char[].class, request -> text(request).toCharArray());
    MAKERS.put(Character[].class, request -> Contents.newArray(Character.class, Contents.elementsOf(text(request).toCharArray())));
    MAKERS.put(Blob.class, request -> new SerialBlob(bytes(request)));
    MAKERS.put(Clob.class, request -> new SerialClob(text(request).toCharArray()));
    MAKERS.put(StringBuilder.class, request -> new StringBuilder(text(request)));
    MAKERS.put(StringBuffer.class, request -> new StringBuffer(text(request)));
    MAKERS.put(UUID.class, request -> UUID.nameUUIDFromBytes(BigInteger.valueOf(request.serial()).toByteArray()));
    // A URL's hashCode looks its host up, so these have none.
    MAKERS.put(URL.class, request -> URI.create("file:/" + request.serial()).toURL());
    MAKERS.put(URI.class, request -> URI.create("file:/" + request.serial()));
    MAKERS.put(File.class, request -> new File("file-" + request.serial()));
    MAKERS.put(Path.class, request -> Path.of("file-" + request.serial()));
    MAKERS.put(InetAddress.class, request -> InetAddress.getByAddress(new byte[] {127, 0, 1, (byte) request.turn()}));
    MAKERS.put(Locale.class, request -> request.pick(List.of(Locale.UK, Locale.JAPAN, Locale.ITALY, Locale.FRENCH)));
    MAKERS.put(Currency.class, request -> Currency.getInstance(request.pick(List.of("EUR", "JPY", "CHF", "INR"))));
    MAKERS.put(Class.class, request -> request.pick(List.of(String.class, Long.class, UUID.class, Locale.class)));
  }

  private final Map<String, Integer> turns = new HashMap<>();
  private int serial;

  public static boolean isSimple(Class<?> type) {
    return MAKERS.containsKey(Reflection.boxed(type)) || !Constants.of(type).isEmpty();
  }

  /** Any value of the type, or null where it is not a simple one. */
  public static Object probeFor(Class<?> type) {
    return isSimple(type) ? make(type, new Request("probe", 1, 1, Plan.Value.UNKNOWN, false, 0)) : null;
  }

  Object next(Class<?> type, Plan.Value value, Site site) {
    Limits limits = value.limitsOrNone();
    boolean mustDiffer = site.inKey() || value.unique();
    boolean mayBeEmpty = type == String.class && limits.minLength() == null && limits.literals().isEmpty() && !value.converted();
    if (site.fill() == Fill.HOLLOW && mayBeEmpty && !mustDiffer) return "";
    // The objects under test take turns among themselves, so that they get both values of a flag.
    String member = (mustDiffer || site.fill().isFull() ? "" : "other ") + site.path();
    int turn = turns.merge(member, ++serial, (last, first) -> last + 1);
    String name = site.path().substring(site.path().lastIndexOf('.') + 1);
    int roomy = site.inKey() || value.converted() ? 0 : limits.large() ? LARGE : site.inColumn() && site.nesting().size() > 1 ? IN_JSON : USUAL_LENGTH;
    return make(type, new Request(name, serial, turn, value, site.fill() == Fill.EXTREME, roomy));
  }

  private static Object make(Class<?> type, Request request) {
    Class<?> boxed = Reflection.boxed(type);
    Maker maker = MAKERS.get(boxed);
    List<String> literals = request.limits().literals();
    if (maker == null) {
      List<?> allowed = Constants.of(type).stream().filter(constant -> literals.contains(valueOf(constant))).toList();
      return allowed.isEmpty() ? request.pick(Constants.of(type)) : request.pick(allowed);
    }
    if (!literals.isEmpty()) {
      String literal = request.pick(literals);
      if (boxed == String.class) return literal;
      if (boxed == Boolean.class) return Boolean.valueOf(literal);
      if (NumberSamples.MAKERS.containsKey(boxed)) return NumberSamples.parse(literal, boxed);
    }
    return Reflection.unchecked(() -> maker.make(request));
  }

  /** What a constant of a generated enum stands for in the model. */
  private static String valueOf(Object constant) {
    try {
      return String.valueOf(constant.getClass().getMethod("getValue").invoke(constant));
    } catch (ReflectiveOperationException hasNoValue) {
      return constant instanceof Enum<?> named ? named.name() : "";
    }
  }

  private static String text(Request request) {
    String text = request.name().toLowerCase(Locale.ROOT) + "-" + request.serial();
    int length = lengthOf(request, text.length());
    if (length == text.length()) return text;
    if (length > text.length()) {
      String cut = (text + FILLER.repeat(length / FILLER.length() + 1)).substring(0, length - 1);
      return Character.isHighSurrogate(cut.charAt(length - 2)) ? cut.substring(0, length - 2) + "жж" : cut + "ж";
    }
    String digits = "0".repeat(length) + Integer.toString(request.turn(), Character.MAX_RADIX);
    return digits.substring(digits.length() - length);
  }

  private static byte[] bytes(Request request) {
    byte[] seed = (request.turn() + "\0\u0080\u00ff").getBytes(StandardCharsets.ISO_8859_1);
    byte[] bytes = new byte[lengthOf(request, seed.length)];
    for (int index = 0; index < bytes.length; index++) bytes[index] = seed[index % seed.length];
    return bytes;
  }

  private static int lengthOf(Request request, int usual) {
    Limits limits = request.limits();
    int wanted = !request.extreme() ? usual : limits.length() != null ? LARGE : Math.max(usual, request.roomy());
    int atLeast = Math.max(wanted, Objects.requireNonNullElse(limits.minLength(), 0));
    return Math.min(atLeast, Objects.requireNonNullElse(limits.length(), atLeast));
  }
}
