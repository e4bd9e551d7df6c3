<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="town" tilewidth="16" tileheight="16" tilecount="160" columns="16">
 <image source="town.png" width="256" height="160"/>
 <tile id="13" type="garden"/>
 <tile id="14" type="garden"/>
 <tile id="15" type="garden"/>
 <tile id="29" type="garden"/>
 <tile id="30" type="garden"/>
 <tile id="31" type="garden"/>
 <tile id="45" type="garden"/>
 <tile id="46" type="garden"/>
 <tile id="47" type="garden"/>
 <tile id="57" type="shop"/>
 <tile id="58" type="shop"/>
 <tile id="59" type="shop"/>
 <tile id="60" type="shop"/>
 <tile id="61" type="cottage"/>
 <tile id="62" type="cottage"/>
 <tile id="63" type="cottage"/>
 <tile id="73" type="shop"/>
 <tile id="74" type="shop"/>
 <tile id="75" type="shop"/>
 <tile id="76" type="shop"/>
 <tile id="77" type="cottage"/>
 <tile id="78" type="cottage"/>
 <tile id="79" type="cottage"/>
 <tile id="89" type="shop"/>
 <tile id="90" type="shop"/>
 <tile id="91" type="shop"/>
 <tile id="92" type="shop"/>
 <tile id="93" type="cottage"/>
 <tile id="94" type="cottage"/>
 <tile id="95" type="cottage"/>
 <tile id="116" type="well"/>
 <tile id="117" type="well"/>
 <tile id="132" type="well"/>
 <tile id="133" type="well"/>
</tileset>
