package hbmgen.verifier.roundtrip;

import hbmgen.verifier.compare.Texts;
import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.domain.Rows;
import hbmgen.verifier.domain.Slot;
import hbmgen.verifier.job.Plan;
import hbmgen.verifier.job.Plan.Link;
import hbmgen.verifier.job.Plan.Loss;
import hbmgen.verifier.job.Plan.Value;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.reflect.Types;
import hbmgen.verifier.values.Entities;
import hbmgen.verifier.values.Fill;
import hbmgen.verifier.values.LibraryValues;
import hbmgen.verifier.values.OpenValues;
import hbmgen.verifier.values.Samples;
import hbmgen.verifier.values.Site;
import hbmgen.verifier.values.Site.Owner;
import hbmgen.verifier.values.Values;
import hbmgen.verifier.values.Work;
import hbmgen.verifier.values.Work.Purpose;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Makes one kind of change to every member of a loaded aggregate that allows it. */
final class Edits {
  enum Kind { EDIT, REORDER, ADD, REMOVE }

  /** Beyond the positions of the shared rows that a new object gets. */
  private static final int NEW_POSITION = 3;

  /** The paths of the converted values that were changed in place, which a provider may fail to notice. */
  final Set<String> mutableColumns = new LinkedHashSet<>();

  private final Domain domain;
  private final Entities entities;
  private final Rows rows;
  private final Removal removal;
  private final Kind kind;
  private final String onlyPath;
  private final Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>());

  /** @param onlyPath the one member to change, or null for all */
  Edits(Domain domain, Entities entities, Rows rows, Removal removal, Kind kind, String onlyPath) {
    this.domain = domain;
    this.entities = entities;
    this.rows = rows;
    this.removal = removal;
    this.kind = kind;
    this.onlyPath = onlyPath;
  }

  void apply(Object entity, Work work) {
    visit(entity, Site.of(new Owner(entity, work, null, null), Fill.FULL).at(NEW_POSITION));
  }

  private void visit(Object entity, Site site) {
    if (visited.add(entity)) changeSlots(entity, domain.slotsOf(domain.entity(entity.getClass())), site);
  }

  private void changeSlots(Object object, List<Slot> slots, Site outer) {
    for (Slot slot : slots) {
      Site site = outer.member(slot);
      boolean isChosen = onlyPath == null || (onlyPath + ".").startsWith(site.path() + ".") || site.inColumn();
      Object before = slot.role() == Plan.Role.STATE && !slot.value().fixed() && isChosen ? slot.get(object) : null;
      Object after = before == null ? null : change(before, slot.type(), slot.value(), site);
      if (after != before) slot.set(object, after);
      boolean isMutable = after != null && after == before && slot.value().converted() && !Samples.isSimple(after.getClass());
      if (isMutable && site.owner().depth() == 0) mutableColumns.add(site.path());
    }
  }

  /** Returns what takes the place of the content, which is the content itself where it can change in place. */
  private Object change(Object content, Type declared, Value value, Site site) {
    if (domain.isEntity(declared, value)) return changeReference(content, declared, value, site);
    if (value.refers() != null) {
      Object other = kind == Kind.EDIT ? entities.values.make(declared, value, site) : Values.NONE;
      return other == Values.NONE ? content : other;
    }
    Type type = domain.typeOf(declared, value);
    Class<?> actual = content.getClass();
    boolean isOpen = Types.erase(type) == Object.class || OpenValues.isOpen(Types.erase(type), value);
    if (isOpen && kind == Kind.EDIT && OpenValues.edit(content)) return content;
    if (!isOpen && Contents.isContainer(Types.erase(type))) return changeContainer(content, type, value, site.inside(Types.erase(type), value));
    boolean hasParts = !isOpen && !Reflection.isJdk(actual) && !Samples.isSimple(actual) && !(content instanceof Enum);
    if (hasParts && !actual.isRecord() && Texts.of(content, value) == null && !isFrozen(actual)) {
      if (visited.add(content)) changeSlots(content, domain.slotsOf(actual, type, value), site.inside(actual, value));
      return content;
    }
    if (kind != Kind.EDIT || LibraryValues.edit(content) || holdsLinks(value)) return content;
    Object made = entities.values.make(declared, value, site);
    if (content instanceof Date date && made instanceof Date later && actual == made.getClass() && actual == Date.class) {
      date.setTime(later.getTime());
      return date;
    }
    return made == Values.NONE ? content : made;
  }

  private static boolean isFrozen(Class<?> type) {
    return Reflection.fieldsOf(type).stream().allMatch(field -> Modifier.isFinal(field.getModifiers()));
  }

  /** Replacing such a value would take a collection from under the provider, or leave other ends behind. */
  private static boolean holdsLinks(Value value) {
    return value.members().stream()
        .map(Plan.Member::value)
        .anyMatch(inner -> inner != null && (inner.element() != null || inner.link() != null || holdsLinks(inner)));
  }

  private Object changeReference(Object target, Type type, Value value, Site site) {
    Link link = value.linkOrPlain();
    if (site.path().equals(site.owner().back())) return target;
    if (kind == Kind.REMOVE && !value.required() && site.nesting().isEmpty() && site.owner().depth() == 0) {
      return removal.part(site, rows.unwrap(target), link) ? null : target;
    }
    if (link.encloses()) {
      visitEnclosed(target, link, site);
    } else if (kind == Kind.EDIT && link.back() == null && !link.exclusive()) {
      Object other = entities.target(domain.typeOf(type, value), value, site.filled(Fill.FULL), List.of());
      if (other != Values.NONE) return other;
    }
    return target;
  }

  private void visitEnclosed(Object target, Link link, Site site) {
    Object entity = rows.unwrap(target);
    boolean isReached = link.merges() || site.work().purpose != Purpose.MERGE;
    if (isReached && onlyPath == null) visit(entity, Site.of(new Owner(entity, site.work(), site, link.back()), Fill.BRIEF).at(NEW_POSITION));
  }

  private Object changeContainer(Object container, Type type, Value value, Site site) {
    if (site.path().equals(site.owner().back())) return container;
    Contents contents = new Contents(container);
    Type elementType = Contents.elementType(type);
    Value element = value.elementOrUnknown();
    boolean holdsEntities = domain.isEntity(elementType, element);
    List<Object> elements = contents.elements();
    if (kind == Kind.EDIT) {
      for (int position = 0; position < elements.size(); position++) {
        if (elements.get(position) != null) editElement(contents, position, type, value, site);
      }
    } else if (kind == Kind.REORDER) {
      if (!value.loses(Loss.ORDER) && Contents.keepsOrder(Types.erase(type))) contents.reverse();
    } else if (kind == Kind.ADD) {
      add(contents, type, value, site.filled(Fill.BRIEF), holdsEntities ? element.linkOrPlain() : null);
    } else if (!elements.isEmpty()) {
      boolean mayGo = !holdsEntities || removal.part(site, rows.unwrap(elements.get(0)), element.linkOrPlain());
      // Letting go of an entity may have taken it out already.
      if (mayGo && contents.elements().size() == elements.size()) contents.remove(0);
    }
    return contents.result();
  }

  private void editElement(Contents contents, int position, Type type, Value value, Site site) {
    Object before = contents.elements().get(position);
    Value element = value.elementOrUnknown();
    boolean isPlaced = contents.isList() || contents.isMap();
    if (domain.isEntity(Contents.elementType(type), element)) {
      boolean isHashed = !isPlaced && (before instanceof Comparable || Reflection.overrides(rows.unwrap(before).getClass(), "hashCode"));
      if (element.linkOrPlain().encloses() && !isHashed && element.linkOrPlain().keyMember() == null) visitEnclosed(before, element.linkOrPlain(), site);
    } else if (isPlaced) {
      Object after = change(before, Contents.elementType(type), element, site.filled(Fill.BRIEF));
      if (after != before) contents.replace(position, after);
    } else if (position == 0 && entities.values.add(contents, type, value, site.filled(Fill.BRIEF).at(NEW_POSITION + 1))) {
      contents.remove(indexOf(before, contents.elements()));
    }
  }

  private static int indexOf(Object element, List<Object> elements) {
    int index = 0;
    while (elements.get(index) != element) index++;
    return index;
  }

  /** @param link null for a collection of values */
  private void add(Contents contents, Type type, Value value, Site site, Link link) {
    Work work = site.work();
    boolean isMerged = work.purpose == Purpose.MERGE;
    if (isMerged && link != null && !(link.merges() && link.saves())) return;
    Work.Mark mark = work.mark();
    List<Object> before = new ArrayList<>(contents.elements());
    if (!entities.values.add(contents, type, value, site.at(NEW_POSITION + (isMerged ? 1 : 0)))) return;
    if (isMerged && !work.mark().equals(mark)) {
      // Other objects would have to point to the copy that merging makes, which a program does not have yet.
      work.rewind(mark);
      List<Object> after = contents.elements();
      after.removeIf(each -> before.stream().anyMatch(old -> old == each));
      after.forEach(added -> contents.remove(indexOf(added, contents.elements())));
    } else if (!isMerged && !value.loses(Loss.ORDER) && Contents.keepsOrder(Types.erase(type))) {
      contents.moveLastFirst();
    }
  }
}
