import hbmgen.verifier.compare.Comparison;
import hbmgen.verifier.compare.Node;
import hbmgen.verifier.compare.Snapshots;
import hbmgen.verifier.compare.Texts;
import hbmgen.verifier.job.Json;
import hbmgen.verifier.job.Outcome;
import hbmgen.verifier.job.Plan;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Errors;
import hbmgen.verifier.reflect.Types;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Checks the parts of the verifier that need no database, and prints each check as a line of JSON for units.test.ts. */
public class Units {
  public record Check(String name, String found, String wanted) {}

  static class Base<T> {
    List<T> items;
  }

  static class Middle<U> extends Base<U> {}

  static class Leaf extends Middle<String> {}

  public static void main(String[] arguments) throws Exception {
    json();
    texts();
    comparison();
    types();
    contents();
    errors();
  }

  static void json() {
    Plan.Value value = Json.read("{\"form\":\"list\",\"losses\":[\"null-elements\"],\"limits\":{\"scale\":-2}}", Plan.Value.class);
    check("constants are read from their names in JSON", value.form() + " " + value.losses(), "LIST [NULL_ELEMENTS]");
    check("a nested number is read", value.limits().scale(), -2);
    check("what is absent is empty, false or null", value.members() + " " + value.required() + " " + value.key(), "[] false null");
    Outcome.Difference hard = new Outcome.Difference("a\"b\\", "\n\t\0", "\u00e9\ud83d\ude00],}", null);
    check("hard texts come back", Json.read(Json.write(hard), Outcome.Difference.class), hard);
    check("short escapes are read", Json.read("{\"path\":\"\\n\\\"\\\\u\"}", Outcome.Difference.class).path(), "\n\"\\u");
  }

  static void texts() {
    check("the scale of a number does not count", alike(new BigDecimal("1.50"), new BigDecimal("1.5"), ""), true);
    check("the end of a long text counts", alike("x".repeat(500) + "a", "x".repeat(500) + "b", ""), false);
    OffsetDateTime paris = OffsetDateTime.parse("2020-01-01T13:00+01:00");
    OffsetDateTime utc = OffsetDateTime.parse("2020-01-01T12:00Z");
    check("an offset counts", alike(paris, utc, ""), false);
    check("unless its loss was named", alike(paris, utc, "\"offset\""), true);
    check("which does not excuse another instant", alike(paris, utc.plusHours(1), "\"offset\""), false);
    ZonedDateTime region = ZonedDateTime.parse("2020-01-01T13:00+01:00[Europe/Paris]");
    check("a lost zone excuses the region", alike(region, paris.toZonedDateTime(), "\"zone\""), true);
    check("and not the offset", alike(region, utc.toZonedDateTime(), "\"zone\""), false);
  }

  static boolean alike(Object one, Object other, String losses) {
    Plan.Value value = Json.read("{\"losses\":[" + losses + "]}", Plan.Value.class);
    return Objects.toString(Texts.of(one, value), one.toString()).equals(Objects.toString(Texts.of(other, value), other.toString()));
  }

  static void comparison() {
    Node a = new Node.Leaf("a", null);
    Node b = new Node.Leaf("b", null);
    check("a difference has its path", differences(struct("home", struct("city", a)), struct("home", struct("city", b))), "[home.city: a, b]");
    check("a lost value is one", differences(struct("city", a), struct("city", Node.NULL)), "[city: a, null]");
    check("a set has no order", differences(group(false, a, b), group(false, b, a)), "[]");
    check("a list has", differences(group(true, a, b), group(true, b, a)), "[items: [a, b], [b, a]]");
    check("a repeated element counts", differences(group(false, a, a), group(false, a)), "[items: [a, a], [a]]");
    check("an element's member is named", differences(group(false, struct("city", a)), group(false, struct("city", b))), "[items.city: a, b]");
  }

  static Node struct(String member, Node value) {
    return new Node.Struct("T", Map.of(member, value));
  }

  static Node group(boolean ordered, Node... items) {
    return struct("items", new Node.Group(List.of(items), ordered));
  }

  static List<String> differences(Node saved, Node loaded) {
    Comparison comparison = new Comparison();
    comparison.compare(new Snapshots.State(saved, Map.of()), new Snapshots.State(loaded, Map.of()));
    return comparison.differences().stream().map(each -> each.path() + ": " + each.saved() + ", " + each.loaded()).toList();
  }

  static void types() throws NoSuchFieldException {
    Type items = Base.class.getDeclaredField("items").getGenericType();
    check("a type variable is followed through two superclasses", Types.argument(Types.resolve(items, Leaf.class), 0), String.class);
    check("in a raw type it is its bound", Types.argument(Types.resolve(items, Middle.class), 0), Object.class);
  }

  static void contents() {
    Contents array = new Contents(new int[] {1, 2, 3});
    array.moveLastFirst();
    array.remove(1);
    check("an array is edited as a list", Arrays.toString((int[]) array.result()), "[3, 2]");
    Contents set = Contents.empty(Set.class);
    check("a set takes an element once", set.add(null, "a") + " " + set.add(null, "a"), "true false");
  }

  static void errors() {
    Exception chain = new RuntimeException(new IllegalStateException("cannot save: too long", new Exception("too long")));
    check("wrappers and repeated messages are left out", Errors.describe(chain), "cannot save: too long");
  }

  static void check(String name, Object found, Object wanted) {
    System.out.println(Json.write(new Check(name, String.valueOf(found), String.valueOf(wanted))));
  }
}
