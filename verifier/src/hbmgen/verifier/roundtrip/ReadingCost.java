package hbmgen.verifier.roundtrip;

import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.domain.Domain.EntityType;
import hbmgen.verifier.domain.Rows;
import hbmgen.verifier.domain.Slot;
import hbmgen.verifier.job.Plan;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Errors;
import hbmgen.verifier.store.Database;
import hbmgen.verifier.store.Store;
import hbmgen.verifier.values.Entities;
import hbmgen.verifier.values.Fill;
import hbmgen.verifier.values.Work;
import hbmgen.verifier.values.Work.Purpose;
import java.util.ArrayList;
import java.util.List;

/** Counts the statements that it takes to query many objects and look into each of their collections. */
final class ReadingCost {
  private static final int PARENTS = 100;

  private final Domain domain;
  private final Store store;
  private final Entities entities;
  private final Rows rows;

  ReadingCost(Domain domain, Store store, Entities entities, Rows rows) {
    this.domain = domain;
    this.store = store;
    this.entities = entities;
    this.rows = rows;
  }

  /** Null for an entity that has no collection, or of which so many cannot be saved. */
  Integer of(EntityType entity, Database database) {
    List<Slot> slots = domain.slotsOf(entity);
    if (slots.stream().noneMatch(ReadingCost::holdsCollection) || entities.supply.isScarce(entity)) return null;
    List<Object> parents = new ArrayList<>();
    if (!Errors.succeeds(() -> save(entity, parents))) return null;
    try (Store.Session session = store.open()) {
      int before = database.statements();
      Slot id = domain.idsOf(entity).get(0);
      List<?> loaded = rows.hasSimpleId(entity)
          ? session.findAll(entity.type, id.name(), parents.stream().map(id::get).toList())
          : session.findAll(entity.type);
      loaded.stream().limit(PARENTS).forEach(parent -> read(rows.unwrap(parent), slots));
      return database.statements() - before;
    }
  }

  private void save(EntityType entity, List<Object> parents) {
    try (Work work = new Work(store, Purpose.SUBJECTS)) {
      while (parents.size() < PARENTS) parents.add(entities.create(entity, Fill.BRIEF, work));
      work.commit();
    }
  }

  private static boolean holdsCollection(Slot slot) {
    return holdsCollection(slot.value());
  }

  private static boolean holdsCollection(Plan.Value value) {
    if (value == null || value.converted()) return false;
    return value.element() != null || value.members().stream().map(Plan.Member::value).anyMatch(ReadingCost::holdsCollection);
  }

  private void read(Object object, List<Slot> slots) {
    for (Slot slot : slots) {
      Object content = holdsCollection(slot) ? slot.get(object) : null;
      if (content == null) continue;
      if (slot.value().members().isEmpty()) new Contents(content).elements();
      else read(content, domain.slotsOf(content.getClass(), slot.type(), slot.value()));
    }
  }
}
