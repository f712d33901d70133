<harvest year="2024">
  <!-- weights are in kilograms -->
  <field name="North"><crop kind="apple" weight="120.5">early</crop><crop kind="pear" weight="40"/></field>
  <field name="South"><crop kind="apple" weight="310"/><crop kind="quince" weight="8">a <b>poor</b> year</crop></field>
</harvest>
