package com.example.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.orders.model.Order;
import com.example.orders.model.OrderLine;
import com.example.orders.model.Status;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.annotation.Transactional;

/** The application starts on a database that its first release left. */
@SpringBootTest(properties = {"spring.datasource.url=" + UpgradeTest.URL, "spring.datasource.username=sa"})
class UpgradeTest {
  static final String URL = "jdbc:h2:mem:upgrade;DB_CLOSE_DELAY=-1";

  @Autowired Orders orders;

  @BeforeAll
  static void runTheFirstRelease() {
    var database = new DriverManagerDataSource(URL, "sa", "");
    Flyway.configure().dataSource(database).target("1").load().migrate();
    new JdbcTemplate(database).batchUpdate(
        "insert into \"order\" (id) values (next value for order_seq)",
        "insert into order_line (id, product, quantity, order_lines_id, order_lines_list_index)"
            + " values (next value for order_line_seq, 'tea', 2, 1, 0)");
  }

  @Test
  @Transactional
  void anOldOrderKeepsItsLinesAndGetsAStatus() {
    Order order = orders.findById(1L).orElseThrow();
    assertThat(order.getLines()).map(OrderLine::toString).containsExactly("2 tea");
    assertThat(order.getStatus()).isEqualTo(Status.SHIPPED);
  }
}
