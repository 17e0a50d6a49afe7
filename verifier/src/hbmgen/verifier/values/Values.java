package hbmgen.verifier.values;

import hbmgen.verifier.compare.Snapshots;
import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.domain.End;
import hbmgen.verifier.domain.Rows;
import hbmgen.verifier.domain.Slot;
import hbmgen.verifier.job.Plan;
import hbmgen.verifier.job.Plan.Loss;
import hbmgen.verifier.job.Plan.Value;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Errors;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.reflect.Types;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Makes a value of any declared type. It leaves entities to {@link Entities}. */
public final class Values {
  /** Stands for a value that cannot be made. */
  public static final Object NONE = new Object();

  private static final int ELEMENTS = 3;
  /** How often a component lies inside itself, and how deep other values lie that the mapping does not unfold. */
  private static final int MAX_REPEATS = 3;
  private static final int MAX_NESTING = 7;

  /** The paths of members for which no value could be made. */
  public final Set<String> unfillable = new TreeSet<>();

  private final Domain domain;
  private final Entities entities;
  private final Rows rows;
  private final Samples samples = new Samples();
  private final Map<String, Integer> turns = new HashMap<>();

  Values(Domain domain, Entities entities, Rows rows) {
    this.domain = domain;
    this.entities = entities;
    this.rows = rows;
  }

  /**
   * Collections come after the ids and values that their elements may hash. Last comes a target that is saved before
   * its owner and cascades back to it, and so to those elements.
   */
  void fill(Object object, List<Slot> slots, Site site) {
    List<Slot> ordered = new ArrayList<>(slots);
    ordered.sort(Comparator.comparing(slot -> slot.value().element() != null ? 1 : cascadesBack(slot) ? 2 : 0));
    for (Slot slot : ordered) {
      // Support does without such a component, whose references might lead back to it before either is saved.
      boolean isSpared = site.fill() == Fill.SUPPORT && !site.inKey() && !slot.value().required() && requiresEntity(slot.value());
      Object content = slot.isSetByProvider() || isSpared ? NONE : make(slot.type(), slot.value(), site.member(slot));
      if (content != NONE) slot.set(object, content);
    }
    if (site.fill().omitsOptional() && !site.inKey()) omitOptional(object, slots, site);
  }

  private static boolean cascadesBack(Slot slot) {
    Plan.Link link = slot.value().linkOrPlain();
    return !slot.isId() && link.dependent() && !link.inverse() && !link.saves();
  }

  private static boolean requiresEntity(Value component) {
    return component.members().stream()
        .map(Plan.Member::value)
        .anyMatch(inner -> inner != null && inner.required() && (inner.link() != null || inner.refers() != null || requiresEntity(inner)));
  }

  public Object make(Type declared, Value value, Site site) {
    Type type = domain.typeOf(declared, value);
    Class<?> erased = Types.erase(type);
    if (domain.isEntity(declared, value)) return entities.reference(type, value, site);
    if (value.refers() != null) return entities.supply.idFor(erased, value, site);
    if (erased == Optional.class) return optional(Types.argument(type, 0), value, site);
    if (OpenValues.isOpen(erased, value)) return OpenValues.make(type, value, site.fill(), turn(site));
    if (Samples.isSimple(erased)) return samples.next(erased, value, site);
    if (Contents.isContainer(erased)) return container(type, value, site.inside(erased, value));
    Object made = LibraryValues.make(erased, value, turn(site));
    if (made == NONE && !Reflection.isJdk(erased) && !erased.isEnum()) made = component(type, value, site);
    if (made == NONE && site.fill().isFull() && site.owner().depth() == 0) unfillable.add(site.path());
    return made;
  }

  /** An id that no row has, or {@link #NONE}. */
  public Object strayId(Slot slot, Site site) {
    Class<?> type = Types.erase(domain.typeOf(slot.type(), slot.value()));
    return Samples.isSimple(type) && !type.isEnum() ? samples.next(type, slot.value(), site.filled(Fill.EXTREME)) : NONE;
  }

  private Object optional(Type content, Value value, Site site) {
    if (site.fill().omitsOptional()) return Optional.empty();
    return Samples.isSimple(Types.erase(content)) ? Optional.of(samples.next(Types.erase(content), value, site)) : NONE;
  }

  private int turn(Site site) {
    return turns.merge(site.owner().object().getClass() + site.path(), 0, (last, first) -> last + 1);
  }

  private Object component(Type type, Value value, Site outer) {
    List<Type> variants = domain.variantsOf(type, value);
    if (variants.isEmpty()) return NONE;
    if (isTooDeep(Types.erase(type), value, outer)) return null;
    int choice = outer.fill().isFull() && !outer.inKey() ? -1 - outer.position() - outer.fill().ordinal() : 0;
    Class<?> actual = Types.erase(variants.get(Math.floorMod(choice, variants.size())));
    List<Slot> slots = domain.slotsOf(actual, type, value);
    Site site = outer.inside(actual, value);
    Object component = actual.isRecord() ? record(actual, slots, site) : Reflection.blank(actual);
    if (!actual.isRecord()) fill(component, slots, site);
    boolean mayBeEmpty = site.inColumn() || domain.isGenerated(actual) && !value.loses(Loss.EMPTY);
    boolean isElement = !outer.nesting().isEmpty() && Contents.isContainer(outer.nesting().get(outer.nesting().size() - 1));
    if (mayBeEmpty || !isElement && !site.fill().omitsOptional()) return component;
    if (!actual.isRecord()) giveOneValue(component, slots, site);
    return isElement && holdsNothing(component, slots) ? NONE : component;
  }

  private static boolean isTooDeep(Class<?> type, Value value, Site site) {
    if (!value.members().isEmpty()) return false;
    return Collections.frequency(site.nesting(), type) >= MAX_REPEATS || site.nesting().size() >= MAX_NESTING;
  }

  private Object record(Class<?> type, List<Slot> slots, Site site) {
    List<Object> arguments = new ArrayList<>();
    for (RecordComponent part : type.getRecordComponents()) {
      Slot slot = slots.stream().filter(each -> each.field().getName().equals(part.getName())).findFirst().orElse(null);
      Site where = site.fill().omitsOptional() ? site.filled(Fill.BRIEF) : site;
      Object content = slot == null ? NONE : make(slot.type(), slot.value(), where.member(slot));
      arguments.add(content == NONE ? Reflection.defaultValue(part.getType()) : content);
    }
    return Reflection.newRecord(type, arguments.toArray());
  }

  private boolean holdsNothing(Object component, List<Slot> slots) {
    return slots.stream()
        .filter(slot -> slot.value().element() == null || slot.value().converted())
        .allMatch(slot -> isNothing(slot.get(component), slot));
  }

  private boolean isNothing(Object content, Slot slot) {
    if (content == null) return true;
    return !slot.value().members().isEmpty() && holdsNothing(content, domain.slotsOf(content.getClass(), slot.type(), slot.value()));
  }

  private void giveOneValue(Object component, List<Slot> slots, Site site) {
    for (Slot slot : slots) {
      if (!holdsNothing(component, slots)) return;
      Site where = site.filled(slot.value().link() == null ? Fill.HOLLOW : Fill.FULL).member(slot);
      Object content = make(slot.type(), slot.value(), where);
      if (content != NONE) slot.set(component, content);
    }
  }

  private void omitOptional(Object object, List<Slot> slots, Site site) {
    for (Slot slot : slots) {
      Value value = slot.value();
      Class<?> type = Types.erase(slot.type());
      if (slot.role() != Plan.Role.STATE || type.isPrimitive() || value == Value.UNKNOWN && !site.inColumn()) continue;
      boolean isInRows = !value.converted() && (Contents.isContainer(type) || value.element() != null && value.form() == null);
      if (value.required() || value.link() != null || isInRows) continue;
      boolean isEmptyText = type == String.class && site.nesting().isEmpty();
      boolean staysEmpty = isEmptyText || Contents.isContainer(type) || !value.members().isEmpty();
      if (site.fill() != Fill.HOLLOW || !staysEmpty) tryToClear(object, slot);
    }
  }

  /** A member keeps its value where the class's own code cannot bear null in it. */
  @SuppressWarnings("unchecked")
  private static void tryToClear(Object owner, Slot slot) {
    Object content = slot.get(owner);
    Runnable identify = () -> {
      owner.hashCode();
      if (owner instanceof Comparable) ((Comparable<Object>) owner).compareTo(owner);
    };
    boolean identifiable = Errors.succeeds(identify);
    if (!Errors.succeeds(() -> slot.clear(owner)) || identifiable && !Errors.succeeds(identify)) slot.set(owner, content);
  }

  private Object container(Type type, Value value, Site site) {
    Contents contents = Contents.empty(type);
    Value element = value.elementOrUnknown();
    Type elementType = Contents.elementType(type);
    boolean holdsEntities = domain.isEntity(elementType, element);
    if (site.fill() == Fill.HOLLOW && !holdsEntities) return hollow(contents, type, value, site);
    int count = holdsEntities ? entities.countFor(element.linkOrPlain(), site, ELEMENTS) : countFor(site);
    for (int position = 0; position < count; position++) add(contents, type, value, site.at(position));
    // Neither the order in which they were made and saved, nor its reverse.
    contents.moveLastFirst();
    boolean mayRepeat = !holdsEntities || mayRepeat(element.linkOrPlain()) && !value.loses(Loss.ORDER);
    if (site.fill() == Fill.EXTREME && mayRepeat && contents.isList() && Contents.keepsOrder(Types.erase(type))) {
      contents.elements().stream().findFirst().ifPresent(first -> contents.add(null, first));
    }
    return contents.result();
  }

  private boolean mayRepeat(Plan.Link link) {
    return domain.listsRepeatEntities && !link.exclusive() && link.back() == null && !link.saves();
  }

  private static int countFor(Site site) {
    boolean isInner = site.inColumn() && site.nesting().size() > 1;
    if (site.fill().isFull()) return !isInner ? ELEMENTS : site.nesting().size() > 2 ? 1 : 2;
    return site.fill() == Fill.BRIEF ? 1 : 0;
  }

  /** Empty elements come first and last, where a provider is most apt to drop them. */
  private Object hollow(Contents contents, Type type, Value value, Site site) {
    if (site.inColumn() && site.nesting().size() > 1) return contents.result();
    boolean takesNull = value.elementOrUnknown().nullable() && !value.loses(Loss.NULL_ELEMENTS);
    add(contents, type, value, site);
    if (takesNull) put(contents, type, value, site.at(1), null);
    add(contents, type, value, site.filled(Fill.BRIEF).at(2));
    add(contents, type, value, site.at(3));
    if (takesNull) put(contents, type, value, site.at(4), null);
    return contents.result();
  }

  /** Adds a new element, unless none can be made or the container has its like. */
  public boolean add(Contents contents, Type type, Value value, Site site) {
    Work.Mark mark = site.work().mark();
    Type elementType = Contents.elementType(type);
    Value element = value.elementOrUnknown();
    Object made = domain.isEntity(elementType, element)
        ? entities.target(domain.typeOf(elementType, element), element, site, contents.elements())
        : make(elementType, element, site);
    boolean added = made != NONE && made != null && put(contents, type, value, site, made);
    if (!added) site.work().rewind(mark);
    return added;
  }

  /** Puts the element in, under a new key if it is a map. */
  boolean put(Contents contents, Type type, Value value, Site site, Object element) {
    Type keyType = Types.argument(type, 0);
    Object key = null;
    String keyMember = value.elementOrUnknown().linkOrPlain().keyMember();
    if (keyMember != null) {
      key = End.at(domain, rows.unwrap(element), keyMember).get();
      if (key == null) return false;
    } else if (contents.isMap()) {
      Site keySite = site.key();
      key = domain.isEntity(keyType, value.keyOrUnknown())
          ? entities.target(domain.typeOf(keyType, value.keyOrUnknown()), value.keyOrUnknown(), keySite, contents.keys())
          : make(keyType, value.keyOrUnknown(), keySite);
      if (key == NONE || key == null || hasLike(contents.keys(), key, keyType, value.keyOrUnknown())) return false;
    } else if (contents.isSet() && hasLike(contents.elements(), element, keyType, value.elementOrUnknown())) {
      return false;
    }
    try {
      return contents.add(key, element);
    } catch (NullPointerException | ClassCastException cannotBeHashedOrSorted) {
      return false;
    }
  }

  /** A class may lack {@code equals}, and the database tells its values apart by their columns. */
  private boolean hasLike(List<Object> present, Object added, Type type, Value value) {
    if (domain.isEntity(type, value)) return false;
    Snapshots snapshots = new Snapshots(domain, rows, false);
    String text = snapshots.of(added, type, value, "").text();
    return present.stream().anyMatch(each -> snapshots.of(each, type, value, "").text().equals(text));
  }
}
