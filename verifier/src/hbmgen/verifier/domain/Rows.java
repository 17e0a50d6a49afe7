package hbmgen.verifier.domain;

import hbmgen.verifier.compare.Snapshots;
import hbmgen.verifier.domain.Domain.EntityType;
import hbmgen.verifier.store.Store;
import java.util.List;
import java.util.stream.Collectors;

/** Tells which row an object stands for, whether it is managed, detached or a proxy. */
public final class Rows {
  private final Domain domain;
  private final Store store;

  public Rows(Domain domain, Store store) {
    this.domain = domain;
    this.store = store;
  }

  /** For the verifier's own books. What a program would see of a proxy is checked by {@link Proxies}. */
  public Object unwrap(Object object) {
    return store.unwrap(object);
  }

  /** The class and id of an entity, as {@code Order#7}. */
  public String label(Object reference) {
    Object object = unwrap(reference);
    EntityType entity = domain.entity(object.getClass());
    Snapshots snapshots = new Snapshots(domain, this, false);
    return domain.idsOf(entity).stream()
        .map(slot -> snapshots.of(slot.get(object), slot.type(), slot.value(), "").text())
        .collect(Collectors.joining("/", entity.plan.name() + "#", ""));
  }

  public boolean isSame(Object one, Object other) {
    return unwrap(one) == unwrap(other) || label(one).equals(label(other));
  }

  public boolean hasSimpleId(EntityType entity) {
    List<Slot> ids = domain.idsOf(entity);
    return ids.size() == 1 && ids.get(0).value().link() == null && ids.get(0).value().members().isEmpty();
  }

  /** This session's object for the row, or null where there is no such row. */
  public Object find(Store.Session session, Object object) {
    EntityType entity = domain.entity(object.getClass());
    if (hasSimpleId(entity)) return unwrap(session.find(entity.type, domain.idsOf(entity).get(0).get(object)));
    // A provider may keep the composite id that it is asked for, and with it the parts that it did not store.
    String label = label(object);
    return session.findAll(entity.type).stream().map(this::unwrap).filter(row -> label(row).equals(label)).findFirst().orElse(null);
  }

  public Object require(Store.Session session, Object object) {
    Object found = find(session, object);
    if (found == null) throw new IllegalStateException(label(object) + " was saved, and is not found");
    return found;
  }
}
