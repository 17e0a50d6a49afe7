package hbmgen.verifier.roundtrip;

import hbmgen.verifier.compare.Comparison;
import hbmgen.verifier.compare.Declarations;
import hbmgen.verifier.compare.Snapshots;
import hbmgen.verifier.compare.Snapshots.State;
import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.domain.Domain.EntityType;
import hbmgen.verifier.domain.End;
import hbmgen.verifier.domain.Rows;
import hbmgen.verifier.domain.Slot;
import hbmgen.verifier.job.Plan;
import hbmgen.verifier.job.Plan.Link;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Errors;
import hbmgen.verifier.reflect.Types;
import hbmgen.verifier.roundtrip.Edits.Kind;
import hbmgen.verifier.roundtrip.Removal.Fate;
import hbmgen.verifier.store.Store;
import hbmgen.verifier.store.Tables;
import hbmgen.verifier.values.Entities;
import hbmgen.verifier.values.Fill;
import hbmgen.verifier.values.Site;
import hbmgen.verifier.values.Values;
import hbmgen.verifier.values.Work;
import hbmgen.verifier.values.Work.Purpose;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * The life of a few objects of one entity. Each step is a transaction in a new session, which starts by comparing
 * what it loads with what the step before left.
 */
public final class Scenario {
  private static final class Subject {
    final Object row;
    final Fill fill;
    State expected;

    Subject(Object row, Fill fill, State expected) {
      this.row = row;
      this.fill = fill;
      this.expected = expected;
    }
  }

  /** Ends the scenario at the first step that loses something, since the next would only repeat it. */
  private static final class Differs extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final int OVERLONG = 5_000;

  final EntityType entity;
  final Comparison comparison = new Comparison();
  final Set<String> unfillable = new LinkedHashSet<>();
  public String error;

  private final Domain domain;
  private final Store store;
  private final Entities entities;
  private final Rows rows;
  private final List<Subject> subjects = new ArrayList<>();
  private final Map<String, Fate> fates = new LinkedHashMap<>();
  /** What is being tried, as the end of "cannot be ...". */
  private String action;

  public Scenario(EntityType entity, Domain domain, Store store, Entities entities, Rows rows) {
    this.entity = entity;
    this.domain = domain;
    this.store = store;
    this.entities = entities;
    this.rows = rows;
  }

  public void save() {
    attempt(() -> {
      action = "saved";
      entities.values.unfillable.clear();
      for (Fill fill : List.of(Fill.FULL, Fill.EXTREME, Fill.SPARSE, Fill.HOLLOW)) save(fill);
      unfillable.addAll(entities.values.unfillable);
      if (subjects.isEmpty()) throw new IllegalStateException("its id has too few values for the objects that verify makes");
    });
  }

  private void save(Fill fill) {
    try (Work work = new Work(store, Purpose.SUBJECTS)) {
      Object object = entities.create(entity, fill, work);
      if (object == Values.NONE) return;
      Subject subject = new Subject(object, fill, null);
      commit(work, Map.of(subject, object));
      subjects.add(subject);
    }
  }

  void live(Tables tables) {
    attempt(() -> {
      for (Subject subject : subjects) {
        try (Store.Session session = store.open()) {
          compare(subject, session);
        }
        comparison.checkEnumNames("", subject.expected.root(), tables);
      }
      new Declarations(domain, store, comparison).check(entity);
      Set<String> mutableColumns = new LinkedHashSet<>();
      step("edited", "an edit", (object, work) -> mutableColumns.addAll(edit(Kind.EDIT, null, object, work)));
      // One at a time, since a change to any column has them all written.
      for (String path : mutableColumns) step("edited", "an edit in place", (object, work) -> edit(Kind.EDIT, path, object, work));
      if (hasCollections()) {
        step("reordered", "reordering", (object, work) -> edit(Kind.REORDER, null, object, work));
        step("added to", "adding", (object, work) -> edit(Kind.ADD, null, object, work));
      }
      merge();
      step("removed from", "removing", (object, work) -> edit(Kind.REMOVE, null, object, work));
      addFromOtherEnd();
      overfill();
      referToNothing();
      for (Subject subject : subjects) delete(subject);
      try (Store.Session session = store.open()) {
        load(session, List.of());
      }
    });
  }

  private boolean hasCollections() {
    return domain.slotsOf(entity).stream().map(Slot::value).anyMatch(value -> value.element() != null || !value.members().isEmpty() || value.converted() || value.linkOrPlain().encloses());
  }

  private void attempt(Runnable steps) {
    try {
      if (error == null) steps.run();
    } catch (Differs reported) {
      // The comparison has it.
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError failure) {
      error = "cannot be " + action + ": " + Errors.describe(failure);
    }
  }

  /** The others stay as they are, to show that a change reaches no further than it should. */
  private List<Subject> edited() {
    return subjects.stream().filter(subject -> subject.fill == Fill.FULL || subject.fill == Fill.HOLLOW).toList();
  }

  private void step(String participle, String name, BiConsumer<Object, Work> change) {
    try (Work work = new Work(store, Purpose.SUBJECTS)) {
      Map<Subject, Object> loaded = load(work.session, edited());
      begin(participle, name);
      loaded.values().forEach(object -> change.accept(object, work));
      commit(work, loaded);
    }
  }

  private void begin(String participle, String name) {
    action = participle;
    comparison.step = name;
  }

  private Set<String> edit(Kind kind, String onlyPath, Object object, Work work) {
    Removal removal = new Removal(domain, rows, work.session);
    Edits edits = new Edits(domain, entities, rows, removal, kind, onlyPath);
    edits.apply(object, work);
    fates.putAll(removal.fates);
    return edits.mutableColumns;
  }

  /** The state is copied first, because a provider passes values through the accessors while it saves them. */
  private void commit(Work work, Map<Subject, Object> objects) {
    Map<Subject, State> states = new LinkedHashMap<>();
    objects.forEach((subject, object) -> states.put(subject, new Snapshots(domain, rows, false).ofEntity(object)));
    work.commit();
    states.forEach((subject, state) -> {
      // This reads the ids that were generated, while the session is still open.
      state.root().text();
      subject.expected = state;
    });
  }

  private void merge() {
    Map<Subject, Object> detached;
    try (Store.Session session = store.open()) {
      detached = load(session, edited().subList(0, 1));
    }
    begin("merged", "a merge");
    try (Work work = new Work(store, Purpose.MERGE)) {
      for (Object object : detached.values()) {
        edit(Kind.EDIT, null, object, work);
        edit(Kind.ADD, null, object, work);
        work.then(() -> work.session.merge(object));
      }
      commit(work, detached);
    }
  }

  /** An element that is no part may be saved with only its own end set. */
  private void addFromOtherEnd() {
    for (Slot slot : domain.slotsOf(entity)) {
      Link link = slot.value().elementOrUnknown().linkOrPlain();
      boolean isPlain = Collection.class.isAssignableFrom(Types.erase(slot.type()));
      if (!isPlain || !link.inverse() || !link.exclusive() || link.back() == null || link.deletes() || link.stated()) continue;
      Subject subject = subjects.get(0);
      List<String> expected = new ArrayList<>();
      try (Work work = new Work(store, Purpose.SUBJECTS)) {
        Object owner = load(work.session, edited()).get(subject);
        begin("added to", "saving an element that has only its own end set");
        List<EntityType> choices = domain.targetsOf(Contents.elementType(slot.type()), slot.value().element());
        Site site = Site.of(new Site.Owner(owner, work, null, null), Fill.SUPPORT).member(slot);
        Object added = choices.isEmpty() ? Values.NONE : entities.createFor(choices.get(0), site, link);
        if (added == Values.NONE) continue;
        expected.addAll(labelsIn(slot, owner));
        work.commit();
        expected.add(rows.label(added));
      }
      try (Store.Session session = store.open()) {
        action = "loaded after " + comparison.step;
        Object owner = rows.require(session, subject.row);
        String saved = expected.stream().sorted().toList().toString();
        if (!saved.equals(labelsIn(slot, owner).toString())) comparison.report(slot.name(), saved, labelsIn(slot, owner).toString());
        subject.expected = new Snapshots(domain, rows, false).ofEntity(owner);
        subject.expected.root().text();
      }
    }
  }

  private List<String> labelsIn(Slot slot, Object owner) {
    return new End(owner, slot).contents().elements().stream().map(each -> each == null ? "null" : rows.label(each)).sorted().toList();
  }

  /** A text that is longer than its column may be refused, and must not be cut. */
  private void overfill() {
    Slot text = domain.slotsOf(entity).stream()
        .filter(slot -> slot.role() == Plan.Role.STATE && slot.type() == String.class && slot.value().limits() != null)
        .filter(slot -> !slot.value().fixed() && !slot.value().limits().large() && slot.value().limits().literals().isEmpty())
        .findFirst()
        .orElse(null);
    if (text == null) return;
    try (Work work = new Work(store, Purpose.SUBJECTS)) {
      Subject subject = subjects.get(0);
      Object object = load(work.session, List.of(subject)).get(subject);
      text.set(object, "x".repeat(OVERLONG));
      if (Errors.succeeds(() -> commit(work, Map.of(subject, object)))) comparison.step = "an edit to a long text";
    }
  }

  /** An id that no row has must be refused. */
  private void referToNothing() {
    for (Slot slot : domain.slotsOf(entity)) {
      if (slot.role() != Plan.Role.STATE || slot.value().refers() == null || slot.value().fixed()) continue;
      try (Work work = new Work(store, Purpose.SUBJECTS)) {
        Subject subject = subjects.get(0);
        Object object = load(work.session, List.of(subject)).get(subject);
        Object stray = entities.values.strayId(slot, Site.of(new Site.Owner(object, work, null, null), Fill.FULL).member(slot));
        if (stray == Values.NONE) continue;
        slot.set(object, stray);
        action = "kept from referring to nothing";
        if (Errors.succeeds(work::commit)) throw new IllegalStateException(slot.name() + " has no foreign key");
      }
    }
  }

  private void delete(Subject subject) {
    for (boolean sparesDependents : List.of(true, false)) {
      try (Work work = new Work(store, Purpose.SUBJECTS)) {
        Object object = load(work.session, List.of(subject)).get(subject);
        action = "deleted";
        Removal removal = new Removal(domain, rows, work.session);
        try {
          removal.delete(object, sparesDependents);
          work.commit();
        } catch (RuntimeException refused) {
          if (removal.leftDependents) continue;
          throw refused;
        }
        comparison.step = "a delete";
        fates.putAll(removal.fates);
        return;
      }
    }
  }

  private Map<Subject, Object> load(Store.Session session, List<Subject> chosen) {
    Map<Subject, Object> loaded = new LinkedHashMap<>();
    for (Subject subject : chosen) loaded.put(subject, compare(subject, session));
    action = comparison.step == null ? "loaded" : "loaded after " + comparison.step;
    fates.forEach((label, fate) -> {
      boolean isGone = rows.find(session, fate.row()) == null;
      String path = fate.path().isEmpty() ? label : fate.path();
      if (isGone && !fate.isGone()) comparison.report(path, label, "nothing: its row was deleted");
      if (!isGone && fate.isGone()) comparison.report(path, "nothing", label + ": its row was left behind");
      if (isGone) entities.supply.takeBackId(fate.row());
    });
    fates.clear();
    if (!comparison.differences().isEmpty()) throw new Differs();
    return loaded;
  }

  private Object compare(Subject subject, Store.Session session) {
    action = comparison.step == null ? "loaded" : "loaded after " + comparison.step;
    Object loaded = rows.find(session, subject.row);
    String label = rows.label(subject.row);
    if (loaded == null || !rows.label(loaded).equals(label)) {
      comparison.report(domain.idsOf(entity).get(0).name(), label, loaded == null ? "nothing with that id" : rows.label(loaded));
    } else {
      comparison.compare(subject.expected, new Snapshots(domain, rows, true).ofEntity(loaded));
    }
    return loaded;
  }
}
