import java.sql.*;

/** Fills, changes and queries a database in memory, through JDBC alone. */
public class Warehouse {
  private static final String[] SCRIPT = {
    "create table product(id int primary key, name varchar(40) unique, price decimal(8, 2) check (price >= 0))",
    "create table sale(id identity, product int references product(id), amount int, sold date default current_date)",
    "create index by_product on sale(product)",
    "create view revenue as select name, sum(amount * price) total from sale s join product p on p.id = s.product"
        + " group by name",
    "insert into product values (1, 'apple', 0.40), (2, 'pear', 0.55), (3, 'quince', 1.20)",
  };
  private static final String[] QUERIES = {
    "select * from revenue where total > 1 order by total desc",
    "select upper(name), case when price < 1 then 'cheap' else 'dear' end from product where name like '%e%'",
    "select name from product where id in (select product from sale where amount > 3) union select 'none'",
    "select product, rank() over (order by amount) from sale limit 5",
  };

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:warehouse");
        Statement statement = connection.createStatement()) {
      for (String sql : SCRIPT) statement.execute(sql);
      connection.setAutoCommit(false);
      sell(connection);
      connection.commit();
      statement.executeUpdate("update product set price = price * 2 where id <> 2");
      statement.executeUpdate("delete from sale where amount = 0");
      connection.rollback();
      for (String sql : QUERIES) print(statement.executeQuery(sql));
      try {
        statement.execute("insert into product values (4, 'apple', 1)");
      } catch (SQLException duplicate) {
        System.out.println(duplicate.getSQLState());
      }
    }
  }

  private static void sell(Connection connection) throws SQLException {
    try (PreparedStatement insert = connection.prepareStatement("insert into sale(product, amount) values (?, ?)")) {
      for (int i = 0; i < 60; i++) {
        insert.setInt(1, 1 + i % 3);
        insert.setInt(2, i % 7);
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  private static void print(ResultSet rows) throws SQLException {
    ResultSetMetaData columns = rows.getMetaData();
    while (rows.next()) {
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        Object value = rows.getObject(i);
        System.out.println(columns.getColumnLabel(i) + " = " + value);
      }
    }
  }
}
