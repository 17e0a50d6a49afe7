package hbmgen.verifier.job;

import java.util.List;

/** What reflection cannot see of a model. A Java class's field that the plan does not mention is checked too. */
public interface Plan {
  /**
   * @param members inherited ones too
   * @param holders the owners of collections that put a not-null key into its table
   */
  record Entity(
      String name, String className, boolean concrete, boolean generated, List<Member> members, List<Value> holders) {}

  /** @param generated hbmgen wrote it, so a program knows only the accessors of its declared members */
  record ValueClass(String className, boolean generated, List<Member> members) {}

  enum Role { ID, GENERATED_ID, VERSION, STATE, UNSTORED }

  /**
   * @param property the provider reaches it through its accessors
   * @param initial what it is in a new object
   */
  record Member(
      String name, String field, String declaredIn, boolean property, Role role, Value value, String initial) {}

  /** The declared type in JSON's terms, for where the Java type is too wide to show it. */
  enum Form { TEXT, INTEGER, NUMBER, BOOLEAN, LIST, MAP, OBJECT, TUPLE, CHOICE, ANY }

  /** src/verify/losses.ts explains them. */
  enum Loss { ORDER, ZONE, OFFSET, FRACTION, NULL_ELEMENTS, EMPTY, ABSENCE, SUBCLASS, NARROWING, ENUM_NAME, VALUE }

  /**
   * @param nullable as an element, it is declared to take null
   * @param unique no two owners may have the same
   * @param fixed the user has said that it never changes
   * @param converted it is turned into one column as a whole
   * @param storedAt where the name of an enum constant must be found
   * @param options the members of a tuple, or the alternatives of a choice
   * @param classes the declared classes of its targets, or the subclasses of a component
   * @param classless the declared subtypes that could be stored nowhere else, and have no class
   * @param link null unless it is an entity
   * @param refers the class of the entity whose id it holds
   */
  record Value(
      Form form,
      String javaType,
      boolean required,
      boolean nullable,
      boolean unique,
      boolean fixed,
      boolean converted,
      Limits limits,
      Place storedAt,
      List<Member> members,
      Value key,
      Value element,
      List<Value> options,
      List<String> classes,
      List<String> classless,
      Link link,
      String refers,
      List<Loss> losses) {

    /** The value of a field that the plan does not mention. */
    public static final Value UNKNOWN = Json.read("{}", Value.class);

    public Value keyOrUnknown() {
      return key != null ? key : UNKNOWN;
    }

    public Value elementOrUnknown() {
      return element != null ? element : UNKNOWN;
    }

    public Limits limitsOrNone() {
      return limits != null ? limits : Limits.NONE;
    }

    public Link linkOrPlain() {
      return link != null ? link : Link.PLAIN;
    }

    public boolean loses(Loss loss) {
      return losses.contains(loss);
    }
  }

  /**
   * @param back the path of the target's member that points back
   * @param inverse the other end writes the association
   * @param exclusive no two owners share a target
   * @param dependent a target cannot be saved without its owner
   * @param stated the user has said what cascades
   * @param lazy the user has asked for proxies
   * @param keyMember the member of the target whose value is its key in a map
   */
  record Link(
      String back,
      boolean inverse,
      boolean exclusive,
      boolean dependent,
      boolean saves,
      boolean merges,
      boolean deletes,
      boolean dropsOrphans,
      boolean stated,
      boolean lazy,
      String keyMember) {
    static final Link PLAIN = Json.read("{}", Link.class);

    /** Whether its targets belong to their owner's aggregate. */
    public boolean encloses() {
      return saves || deletes;
    }
  }

  record Limits(
      Integer length,
      Integer minLength,
      Integer precision,
      Integer scale,
      String minimum,
      String maximum,
      boolean large,
      String temporal,
      List<String> literals) {
    static final Limits NONE = Json.read("{}", Limits.class);
  }

  record Place(String table, String column) {}
}
