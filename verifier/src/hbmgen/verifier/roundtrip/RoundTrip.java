package hbmgen.verifier.roundtrip;

import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.domain.Rows;
import hbmgen.verifier.job.Outcome;
import hbmgen.verifier.store.Database;
import hbmgen.verifier.store.Store;
import hbmgen.verifier.store.Tables;
import hbmgen.verifier.values.Entities;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Saves every entity before it reloads any, so that rows which end up in another's table are noticed. */
public final class RoundTrip {
  private final Domain domain;
  private final Store store;
  private final Rows rows;
  private final Entities entities;

  public RoundTrip(Domain domain, Store store) {
    this.domain = domain;
    this.store = store;
    this.rows = new Rows(domain, store);
    this.entities = new Entities(domain, store, rows);
  }

  public List<Outcome.Entity> run(Database database, Tables tables, boolean countsStatements) throws SQLException {
    List<Scenario> scenarios = domain.concreteTypesOf(Object.class).stream()
        .map(entity -> new Scenario(entity, domain, store, entities, rows))
        .toList();
    List<Scenario> others = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      if (entities.supply.isScarce(scenario.entity)) {
        // It lives and dies first, which frees its few ids for the rows that others refer to.
        scenario.save();
        scenario.live(tables);
      } else {
        others.add(scenario);
      }
    }
    others.forEach(Scenario::save);
    tables.reverseCollectionRows();
    others.forEach(scenario -> scenario.live(tables));
    ReadingCost cost = new ReadingCost(domain, store, entities, rows);
    return scenarios.stream().map(scenario -> {
      List<Outcome.Difference> differences = scenario.comparison.differences();
      boolean counts = countsStatements && scenario.error == null && differences.isEmpty();
      Integer statements = counts ? cost.of(scenario.entity, database) : null;
      return new Outcome.Entity(scenario.entity.type.getName(), scenario.error, differences, List.copyOf(scenario.unfillable), statements);
    }).toList();
  }
}
