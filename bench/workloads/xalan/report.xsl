<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="yes"/>
  <xsl:strip-space elements="harvest field"/>
  <xsl:param name="title"/>
  <xsl:key name="by-kind" match="crop" use="@kind"/>
  <xsl:variable name="total" select="sum(//crop/@weight)"/>

  <xsl:template match="/harvest">
    <html>
      <h1><xsl:value-of select="concat($title, ' ', @year)"/></h1>
      <xsl:for-each select="//crop[generate-id() = generate-id(key('by-kind', @kind)[1])]">
        <xsl:sort select="@kind" order="descending"/>
        <xsl:call-template name="share">
          <xsl:with-param name="weight" select="sum(key('by-kind', @kind)/@weight)"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:apply-templates select="field[count(crop) &gt; 1]/crop | comment()" mode="detail"/>
    </html>
  </xsl:template>

  <xsl:template name="share">
    <xsl:param name="weight"/>
    <p class="{translate(@kind, 'aeiou', 'AEIOU')}"><xsl:value-of select="format-number($weight div $total, '0%')"/></p>
  </xsl:template>

  <xsl:template match="crop" mode="detail">
    <xsl:variable name="label"><xsl:number level="multiple" count="field|crop" format="1.a"/></xsl:variable>
    <xsl:element name="div">
      <xsl:attribute name="title"><xsl:value-of select="ancestor::field/@name"/></xsl:attribute>
      <xsl:choose>
        <xsl:when test="normalize-space(.) and not(following-sibling::crop)"><xsl:copy-of select="node()"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="substring($label, 1, 3)"/></xsl:otherwise>
      </xsl:choose>
      <xsl:if test="position() = last()"><xsl:comment>end</xsl:comment></xsl:if>
    </xsl:element>
  </xsl:template>
</xsl:stylesheet>
