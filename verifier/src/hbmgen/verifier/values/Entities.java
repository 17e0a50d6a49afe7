package hbmgen.verifier.values;

import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.domain.Domain.EntityType;
import hbmgen.verifier.domain.End;
import hbmgen.verifier.domain.Rows;
import hbmgen.verifier.job.Plan.Link;
import hbmgen.verifier.job.Plan.Value;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.reflect.Types;
import hbmgen.verifier.store.Store;
import hbmgen.verifier.values.Site.Owner;
import hbmgen.verifier.values.Work.Purpose;
import java.lang.reflect.Type;
import java.util.List;

/**
 * Makes entities as a program does. What belongs to an aggregate is new, and is saved only through its root. What it
 * shares with others was saved in an earlier transaction. Both ends of an association are kept in step.
 */
public final class Entities {
  public final Values values;
  public final Supply supply;
  private final Domain domain;
  private final Store store;
  private final Rows rows;

  public Entities(Domain domain, Store store, Rows rows) {
    this.domain = domain;
    this.store = store;
    this.rows = rows;
    this.values = new Values(domain, this, rows);
    this.supply = new Supply(domain, store, this);
  }

  /** A new object that is the work's to save, or {@link Values#NONE} where the ids are used up. */
  public Object create(EntityType entity, Fill fill, Work work) {
    Object object = build(entity, fill, work, null, null);
    if (object != Values.NONE) work.then(() -> work.session.persist(object));
    return object;
  }

  /** The same for an element that knows its owner, while the owner's collection is left alone. */
  public Object createFor(EntityType entity, Site site, Link link) {
    Object object = build(entity, Fill.SUPPORT, site.work(), site, link.back());
    if (object != Values.NONE) site.work().then(() -> site.work().session.persist(object));
    return object;
  }

  private Object build(EntityType entity, Fill fill, Work work, Site via, String back) {
    Object object = Reflection.blank(entity.type);
    boolean isSubject = via == null && work.purpose != Purpose.SUPPORT;
    if (!supply.giveScarceId(entity, object, isSubject)) return Values.NONE;
    Site site = Site.of(new Owner(object, work, via, back), fill);
    if (back != null) work.claim(object, back);
    boolean hasId = supply.isScarce(entity);
    values.fill(object, domain.slotsOf(entity).stream().filter(slot -> !(hasId && slot.isId())).toList(), site);
    if (back != null && End.at(domain, object, back).isMany()) attach(object, back, via.owner().object(), site);
    for (Value holder : entity.plan.holders()) {
      Class<?> holderClass = Types.erase(domain.typeOf(Object.class, holder));
      boolean isHeld = via != null && holderClass.isInstance(via.owner().object()) && via.path().equals(holder.link().back());
      if (!isHeld) target(holderClass, holder, site, List.of());
    }
    return object;
  }

  int countFor(Link link, Site site, int usual) {
    if (site.path().equals(site.owner().back())) return 0;
    if (site.fill().isFull()) return usual;
    int depth = site.owner().depth();
    return site.fill() == Fill.BRIEF && (depth == 0 || depth == 1 && link.deletes()) ? 1 : 0;
  }

  /** The target of a single reference, or null where it is left empty. */
  Object reference(Type type, Value value, Site site) {
    if (site.path().equals(site.owner().back())) return site.owner().via().owner().object();
    boolean wanted = value.required() || site.fill().isFull() || site.inKey() || isHashed(value.linkOrPlain(), site);
    Object target = wanted ? target(type, value, site, List.of()) : null;
    return target == Values.NONE ? null : target;
  }

  /** An optional reference may be part of what a class hashes or sorts by. */
  private boolean isHashed(Link link, Site site) {
    Class<?> type = site.owner().object().getClass();
    boolean hasOwnIdentity = Comparable.class.isAssignableFrom(type) || Reflection.overrides(type, "hashCode");
    return !site.fill().omitsOptional() && !link.inverse() && site.owner().depth() <= 1 && hasOwnIdentity && !domain.isGenerated(type);
  }

  /** An entity other than those that are present, already pointing back if it should. */
  public Object target(Type type, Value value, Site site, List<Object> present) {
    Link link = value.linkOrPlain();
    List<EntityType> choices = domain.targetsOf(type, value).stream().filter(each -> hasEnd(each, link.back(), site.owner().object())).toList();
    Object target = Values.NONE;
    int first = site.fill().isFull() ? -1 - site.position() - (link.exclusive() ? site.fill().ordinal() : 0) : 0;
    if (!choices.isEmpty()) {
      EntityType choice = choices.get(Math.floorMod(first, choices.size()));
      boolean isNew = link.saves() || link.dependent();
      if (site.work().purpose == Purpose.SUPPORT) target = within(choices, link, site, isNew);
      else if (isNew) target = site.owner().depth() == 0 ? fresh(choice, link, site) : within(choices, link, site, true);
      if (target == Values.NONE && !link.dependent() && !link.deletes() && mayTakeSaved(choice, link, site)) target = saved(choice, link, site, present);
    }
    if (target == Values.NONE && site.fill().isFull()) values.unfillable.add(site.path());
    return target;
  }

  /** Support is saved while another transaction is open, whose objects would be stale if their versions rose. */
  private boolean mayTakeSaved(EntityType entity, Link link, Site site) {
    return link.back() == null || site.work().purpose != Purpose.SUPPORT || !store.isVersioned(entity.type);
  }

  /** A reference may be declared wider than the class that has its other end. */
  private boolean hasEnd(EntityType entity, String path, Object owner) {
    return path == null || domain.slotsOf(entity).stream().anyMatch(slot -> {
      if (!slot.name().equals(path)) return path.startsWith(slot.name() + ".");
      // A sibling class may have another member of that name.
      if (slot.value().element() == null) return slot.value().link() != null;
      return Types.erase(Contents.elementType(slot.type())).isInstance(owner);
    });
  }

  /** Takes a class that does not lead back into the chain of new objects, and else closes the cycle. */
  private Object within(List<EntityType> choices, Link link, Site site, boolean isNew) {
    EntityType choice = choices.stream().filter(each -> inChain(each, site) == null).findFirst().orElse(null);
    boolean isShared = !isNew && !link.exclusive();
    for (EntityType each : isShared ? choices : List.<EntityType>of()) {
      if (mayTakeSaved(each, link, site) && supply.hasRow(each)) return saved(each, link, site, List.of());
      if (site.work().shareable.containsKey(each)) return pointBack(site.work().shareable.get(each), link, site);
    }
    if (choice == null && (isShared || site.owner().depth() > 2)) {
      Object earlier = inChain(choices.get(0), site);
      // The first row of a required cycle cannot refer to itself in every database, so its key is nullable.
      return earlier == site.owner().object() && !link.stated() ? Values.NONE : pointBack(earlier, link, site);
    }
    if (choice == null) choice = choices.get(0);
    if (isNew) return fresh(choice, link, site);
    Object target = build(choice, Fill.SUPPORT, site.work(), site, null);
    if (target == Values.NONE) return target;
    site.work().then(() -> site.work().session.persist(target));
    if (isShared) site.work().shareable.put(choice, target);
    return pointBack(target, link, site);
  }

  /** An object under test is never shared, or it could not be deleted. */
  private static Object inChain(EntityType entity, Site site) {
    for (Site link = site; link != null; link = link.owner().via()) {
      boolean isSubject = link.owner().via() == null && site.work().purpose != Purpose.SUPPORT;
      if (!isSubject && link.owner().object().getClass() == entity.type) return link.owner().object();
    }
    return null;
  }

  private Object fresh(EntityType entity, Link link, Site site) {
    Work work = site.work();
    Object target = build(entity, work.purpose == Purpose.SUPPORT ? Fill.SUPPORT : Fill.BRIEF, work, site, link.back());
    if (target == Values.NONE || link.saves()) return target;
    Runnable save = () -> work.session.persist(target);
    if (link.inverse() || link.back() == null) work.lastly(save);
    else work.then(save);
    return target;
  }

  /** It stays detached, unless its own end has to change. */
  private Object saved(EntityType entity, Link link, Site site, List<Object> present) {
    Object row = link.exclusive() ? supply.unshared(entity, site) : supply.shared(entity, site.position(), site.work());
    if (row == Values.NONE || present.stream().anyMatch(each -> each != null && rows.isSame(each, row))) return Values.NONE;
    if (link.back() == null && !link.saves()) return row;
    Object target = rows.require(site.work().session, row);
    if (link.back() != null && !link.exclusive() && mayBeFull(End.at(domain, target, link.back()))) {
      Object unused = supply.unshared(entity, site);
      if (unused == Values.NONE) return unused;
      target = rows.require(site.work().session, unused);
    }
    return pointBack(target, link, site);
  }

  /** A map whose keys are an enum's constants, say, has room for only a few owners. */
  private static boolean mayBeFull(End end) {
    if (!end.isMany() || !end.contents().isMap() || end.contents().keys().isEmpty()) return false;
    Class<?> key = Types.erase(Types.argument(end.slot().type(), 0));
    return !Reflection.isJdk(key) || key == Boolean.class || !end.slot().value().keyOrUnknown().limitsOrNone().literals().isEmpty();
  }

  private Object pointBack(Object target, Link link, Site site) {
    if (link.back() == null) return target;
    Object owner = site.owner().object();
    Work work = site.work();
    if (!End.at(domain, target, link.back()).isMany()) {
      if (!work.claim(target, link.back())) return Values.NONE;
      // An inverse end would cascade to the owner before all that the owner needs is saved. In a merge, a call that is
      // put off shows that a saved object would have to point to the merged copy.
      boolean waits = work.purpose == Purpose.MERGE || !link.inverse() && !link.dependent() && !link.saves();
      if (waits) work.lastly(() -> attach(target, link.back(), owner, site));
      else attach(target, link.back(), owner, site);
      return target;
    }
    work.then(() -> {
      // A set that hashes a generated id can take the owner only once it is saved.
      if (!attach(target, link.back(), owner, site)) work.lastly(() -> attach(target, link.back(), owner, site));
    });
    return target;
  }

  private boolean attach(Object entity, String path, Object other, Site from) {
    End end = End.at(domain, entity, path);
    if (!end.isMany()) {
      end.set(other);
      return true;
    }
    Contents contents = end.contents();
    if (contents.elements().stream().anyMatch(each -> each == other)) return true;
    Site site = new Site(new Owner(entity, from.work(), from, null), path, Fill.SUPPORT, contents.elements().size(), List.of(), false, false);
    boolean added = values.put(contents, end.slot().type(), end.slot().value(), site, other);
    end.set(contents.result());
    return added;
  }
}
