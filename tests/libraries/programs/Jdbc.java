import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.BatchPreparedStatementSetter;
import org.springframework.jdbc.core.BeanPropertyRowMapper;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.ResultSetExtractor;
import org.springframework.jdbc.core.namedparam.BeanPropertySqlParameterSource;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;

public class Jdbc {
  record Hive(String site) {}

  public static class Apiary {
    private String site;

    public String getSite() { return site; }

    public void setSite(String site) { this.site = site; }
  }

  static class Filler implements BatchPreparedStatementSetter {
    @Override
    public void setValues(PreparedStatement statement, int index) throws SQLException {
      statement.setString(1, "meadow");
    }

    @Override
    public int getBatchSize() { return 1; }
  }

  public static void main(String[] args) throws SQLException {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:hives");
      JdbcTemplate jdbc = new JdbcTemplate(pool);
      jdbc.execute("create table hive (site varchar(20))");
      jdbc.batchUpdate("insert into hive values (?)", new Filler());
      try (Connection connection = pool.getConnection();
          ResultSet rows = connection.createStatement().executeQuery("select site from hive")) {
        rows.next();
        String site = rows.getString(1);
      }
      String all = "select site from hive";
      List<Hive> mapped = jdbc.query(all, (row, index) -> new Hive(row.getString(1))); // @alloc mapped
      ResultSetExtractor<Hive> extractor = rows -> {
        return new Hive("heath"); // @alloc extracted
      };
      Hive first = mapped.get(0); // @points-to first: mapped
      Hive extracted = jdbc.query(all, extractor); // @points-to extracted: extracted
      Integer count = jdbc.queryForObject("select count(*) from hive", Integer.class);
      Map<String, Object> columns = jdbc.queryForMap(all);
      Hive bound = jdbc.queryForObject(all, new DataClassRowMapper<>(Hive.class)); // @points-to bound: Hive
      Apiary bean = jdbc.query(all, BeanPropertyRowMapper.newInstance(Apiary.class)).get(0); // @points-to bean: Apiary
      new NamedParameterJdbcTemplate(jdbc).update("insert into hive values (:site)", new BeanPropertySqlParameterSource(bean));
      Hive fluent = JdbcClient.create(jdbc).sql(all).query(Hive.class).list().get(0); // @points-to fluent: Hive
      System.out.println(fluent);
    }
  }
}
