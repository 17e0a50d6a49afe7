package hbmgen.verifier.roundtrip;

import hbmgen.verifier.compare.Comparison;
import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.domain.Domain.EntityType;
import hbmgen.verifier.domain.End;
import hbmgen.verifier.domain.Rows;
import hbmgen.verifier.domain.Slot;
import hbmgen.verifier.job.Plan.Link;
import hbmgen.verifier.job.Plan.Value;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Types;
import hbmgen.verifier.store.Store;
import hbmgen.verifier.values.Site;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Deletes and lets go of entities as a careful program does, and notes which rows must then be gone, and which not. */
final class Removal {
  /** @param row an object that stands for it */
  record Fate(String path, Object row, boolean isGone) {}

  private record Target(String path, Object object, Link link) {}

  /** By label. */
  final Map<String, Fate> fates = new LinkedHashMap<>();
  /** Whether a row was left that cannot exist without a deleted one, so that the database should refuse. */
  boolean leftDependents;

  private final Domain domain;
  private final Rows rows;
  private final Store.Session session;
  private final Set<Object> doomed = Collections.newSetFromMap(new IdentityHashMap<>());

  Removal(Domain domain, Rows rows, Store.Session session) {
    this.domain = domain;
    this.rows = rows;
    this.session = session;
  }

  /** @param sparesDependents leaves what refers to it and is no part of it, to see that no cascade takes that */
  void delete(Object entity, boolean sparesDependents) {
    release(entity, "", true, sparesDependents);
  }

  /** Does what goes with taking the target out of its owner's member. False where that would take the owner too. */
  boolean part(Site site, Object target, Link link) {
    Object owner = site.owner().object();
    if (link.back() != null && linkOf(End.at(domain, target, link.back())).deletes()) return false;
    if (link.dropsOrphans() || link.dependent()) {
      doomed.add(owner);
      release(target, site.path(), !link.dropsOrphans(), false);
      doomed.remove(owner);
    } else {
      keep(owner, new Target(site.path(), target, link));
    }
    return true;
  }

  private static Link linkOf(End end) {
    return (end.isMany() ? end.slot().value().elementOrUnknown() : end.slot().value()).linkOrPlain();
  }

  private void release(Object entity, String path, boolean isExplicit, boolean sparesDependents) {
    if (!doomed.add(entity)) return;
    fates.put(rows.label(entity), new Fate(path, entity, true));
    EntityType type = domain.entity(entity.getClass());
    List<Target> targets = new ArrayList<>();
    collect(entity, domain.slotsOf(type), path, targets);
    List<Target> later = new ArrayList<>();
    for (Target target : targets) {
      Link link = target.link();
      if (doomed.contains(target.object())) continue;
      if (link.deletes()) {
        release(target.object(), target.path(), false, sparesDependents);
      } else if (!link.dependent()) {
        keep(entity, target);
      } else if (link.back() != null && !link.inverse()) {
        later.add(target);
      } else if (sparesDependents && link.inverse()) {
        leftDependents = true;
        fates.putIfAbsent(rows.label(target.object()), new Fate(target.path(), target.object(), false));
      } else {
        release(target.object(), target.path(), true, false);
      }
    }
    for (Value holder : type.plan.holders()) {
      for (Object each : session.findAll(Types.erase(domain.typeOf(Object.class, holder)))) {
        if (!doomed.contains(rows.unwrap(each))) detach(rows.unwrap(each), holder.link().back(), entity);
      }
    }
    if (isExplicit) session.remove(entity);
    for (Target target : later) release(target.object(), target.path(), true, false);
  }

  private void keep(Object owner, Target target) {
    fates.putIfAbsent(rows.label(target.object()), new Fate(target.path(), target.object(), false));
    if (target.link().back() != null) detach(target.object(), target.link().back(), owner);
  }

  private void detach(Object entity, String path, Object other) {
    End end = End.at(domain, entity, path);
    if (!end.isMany()) {
      end.set(null);
      return;
    }
    Contents contents = end.contents();
    List<Object> elements = contents.elements();
    for (int position = elements.size() - 1; position >= 0; position--) {
      if (rows.unwrap(elements.get(position)) == other) contents.remove(position);
    }
    end.set(contents.result());
  }

  private void collect(Object object, List<Slot> slots, String prefix, List<Target> targets) {
    for (Slot slot : slots) collect(slot.get(object), slot.type(), slot.value(), Comparison.join(prefix, slot.name()), targets);
  }

  private void collect(Object content, Type type, Value value, String path, List<Target> targets) {
    if (content == null || value.converted()) return;
    if (value.link() != null) {
      targets.add(new Target(path, rows.unwrap(content), value.link()));
    } else if (!value.members().isEmpty()) {
      collect(content, domain.slotsOf(content.getClass(), type, value), path, targets);
    } else if (value.element() != null) {
      Contents contents = new Contents(content);
      for (Object each : contents.elements()) collect(each, Contents.elementType(type), value.element(), path, targets);
      for (Object key : contents.isMap() ? contents.keys() : List.of()) {
        collect(key, Types.argument(type, 0), value.keyOrUnknown(), path, targets);
      }
    }
  }
}
