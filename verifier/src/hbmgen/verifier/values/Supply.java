package hbmgen.verifier.values;

import hbmgen.verifier.job.Plan.Value;
import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.domain.Domain.EntityType;
import hbmgen.verifier.domain.Slot;
import hbmgen.verifier.reflect.Constants;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.reflect.Types;
import hbmgen.verifier.store.Store;
import hbmgen.verifier.values.Work.Purpose;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The saved objects that others refer to. It rations those whose id has few values, as an enum has. */
public final class Supply {
  private record Claim(String path, String row) {}

  private final Domain domain;
  private final Store store;
  private final Entities entities;
  private final Map<EntityType, List<Object>> rows = new HashMap<>();
  /** By the root of a hierarchy. */
  private final Map<Class<?>, List<Object>> freeIds = new HashMap<>();
  private final Set<Claim> claims = new HashSet<>();
  private final Set<EntityType> underWay = new HashSet<>();

  Supply(Domain domain, Store store, Entities entities) {
    this.domain = domain;
    this.store = store;
    this.entities = entities;
  }

  boolean hasRow(EntityType entity) {
    return !rowsOf(entity).isEmpty();
  }

  /** The same row for all who ask for this position. */
  Object shared(EntityType entity, int position, Work work) {
    List<Object> known = rowsOf(entity);
    while (known.size() <= position && work.purpose != Purpose.SUPPORT) {
      Object row = save(entity);
      if (row == Values.NONE) break;
      known.add(row);
    }
    return known.isEmpty() ? Values.NONE : known.get(position % known.size());
  }

  /** The id of a saved row, for a member that refers by id. Support has only those that it cannot do without. */
  Object idFor(Class<?> type, Value value, Site site) {
    boolean isElement = !site.nesting().isEmpty() && Contents.isContainer(site.nesting().get(site.nesting().size() - 1));
    boolean isSpared = site.fill() == Fill.SUPPORT || site.fill().omitsOptional();
    if (isSpared && !value.required() && !type.isPrimitive() && !site.inKey() && !isElement) return Values.NONE;
    List<EntityType> choices = domain.concreteTypesOf(Object.class).stream().filter(each -> isWithin(each.type, value.refers())).toList();
    if (choices.isEmpty()) return Values.NONE;
    EntityType entity = choices.get(site.fill().isFull() ? site.position() % choices.size() : 0);
    List<Object> known = rowsOf(entity);
    boolean isOwn = value.unique() || site.inKey();
    Object row = isOwn ? unshared(entity, site) : shared(entity, site.position(), site.work());
    if (row == Values.NONE && !isOwn) {
      row = save(entity);
      if (row != Values.NONE) known.add(row);
    }
    return row == Values.NONE ? row : domain.idsOf(entity).get(0).get(row);
  }

  private static boolean isWithin(Class<?> type, String className) {
    return type != null && (type.getName().equals(className) || isWithin(type.getSuperclass(), className));
  }

  /** A row that no other owner has in this member. */
  Object unshared(EntityType entity, Site site) {
    if (!isScarce(entity)) return save(entity);
    shared(entity, Integer.MAX_VALUE - 1, site.work());
    List<Object> known = rowsOf(entity);
    for (int index = 0; index < known.size(); index++) {
      if (claims.add(new Claim(site.path(), entity.plan.name() + index))) return known.get(index);
    }
    return Values.NONE;
  }

  private List<Object> rowsOf(EntityType entity) {
    return rows.computeIfAbsent(entity, key -> new ArrayList<>());
  }

  private Object save(EntityType entity) {
    // It cannot do without a row of its own kind, so the first one goes without.
    if (!underWay.add(entity)) return Values.NONE;
    try (Work work = new Work(store, Purpose.SUPPORT)) {
      Object row = entities.create(entity, Fill.SUPPORT, work);
      work.commit();
      work.shareable.forEach((type, other) -> rowsOf(type).add(other));
      return row;
    } finally {
      underWay.remove(entity);
    }
  }

  public boolean isScarce(EntityType entity) {
    return freeIdsOf(entity) != null;
  }

  /** Returns false where none is left. The last id is kept for an object under test, which is deleted again. */
  boolean giveScarceId(EntityType entity, Object object, boolean isSubject) {
    List<Object> free = freeIdsOf(entity);
    if (free == null) return true;
    if (free.size() <= (isSubject ? 0 : 1)) return false;
    domain.idsOf(entity).get(0).set(object, free.remove(0));
    return true;
  }

  public void takeBackId(Object deleted) {
    EntityType entity = domain.entity(deleted.getClass());
    if (isScarce(entity)) freeIdsOf(entity).add(domain.idsOf(entity).get(0).get(deleted));
  }

  private List<Object> freeIdsOf(EntityType entity) {
    return freeIds.computeIfAbsent(domain.rootOf(entity), root -> {
      List<Slot> ids = domain.idsOf(entity);
      Class<?> type = Reflection.boxed(Types.erase(domain.typeOf(ids.get(0).type(), ids.get(0).value())));
      List<?> all = type == Boolean.class ? List.of(true, false) : Constants.of(type);
      if (all.isEmpty()) {
        all = ids.get(0).value().limitsOrNone().literals().stream()
            .map(literal -> NumberSamples.MAKERS.containsKey(type) ? (Object) NumberSamples.parse(literal, type) : literal)
            .toList();
      }
      return ids.size() > 1 || all.isEmpty() ? null : new ArrayList<>(all);
    });
  }
}
