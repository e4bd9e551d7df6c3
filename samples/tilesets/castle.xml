<set unique="True">
  <tiles>
    <tile name="grass" symmetry="X" weight="60"/>
    <tile name="flowers" symmetry="X" weight="7.1"/>
    <tile name="tree" symmetry="X" weight="9.5"/>
    <tile name="pines" symmetry="X" weight="4.4"/>
    <tile name="rocks" symmetry="X" weight="1.8"/>
    <tile name="sheep" symmetry="X" weight="3.3"/>
    <tile name="wheat-field" symmetry="X" weight="4"/>
    <tile name="cabbage-field" symmetry="X" weight="1.5"/>
    <tile name="windmill" symmetry="X" weight="1.3"/>
    <tile name="forest" symmetry="X" weight="3.5"/>
    <tile name="forest-edge" symmetry="T" weight="2.6"/>
    <tile name="forest-corner" symmetry="L" weight="2.4"/>
    <tile name="forest-nook" symmetry="L" weight="0.9"/>
    <tile name="forest-gap" symmetry="\" weight="0.1"/>
    <tile name="road" symmetry="I" weight="1.9"/>
    <tile name="road-bend" symmetry="L" weight="0.38"/>
    <tile name="road-fork" symmetry="T" weight="0.34"/>
    <tile name="road-crossing" symmetry="X" weight="0.15"/>
    <tile name="cottage" symmetry="T" weight="0.38"/>
    <tile name="well" symmetry="T" weight="0.031"/>
    <tile name="river" symmetry="I" weight="0.79"/>
    <tile name="river-bend" symmetry="L" weight="0.21"/>
    <tile name="river-fork" symmetry="T" weight="0.015"/>
    <tile name="pond" symmetry="T" weight="0.015"/>
    <tile name="bridge" symmetry="I" weight="0.23"/>
    <tile name="lake" symmetry="X" weight="0.39"/>
    <tile name="lake-shore" symmetry="T" weight="0.3"/>
    <tile name="lake-corner" symmetry="L" weight="0.33"/>
    <tile name="lake-headland" symmetry="L" weight="0.087"/>
    <tile name="lake-inlet" symmetry="T" weight="0.041"/>
    <tile name="wall" symmetry="T" weight="0.4"/>
    <tile name="tower" symmetry="L" weight="1"/>
    <tile name="tower-inner" symmetry="L" weight="0.03"/>
    <tile name="gate" symmetry="T" weight="0.22"/>
    <tile name="wall-yard" symmetry="X" weight="0.6"/>
    <tile name="wall-yard-house" symmetry="X" weight="2"/>
    <tile name="wall-yard-tree" symmetry="X" weight="0.91"/>
    <tile name="tower-keep" symmetry="X" weight="3.1"/>
  </tiles>
  <neighbors>
    <neighbor left="grass" right="grass"/>
    <neighbor left="grass" right="flowers"/>
    <neighbor left="grass" right="tree"/>
    <neighbor left="grass" right="pines"/>
    <neighbor left="grass" right="rocks"/>
    <neighbor left="grass" right="sheep"/>
    <neighbor left="grass" right="wheat-field"/>
    <neighbor left="grass" right="cabbage-field"/>
    <neighbor left="grass" right="windmill"/>
    <neighbor left="grass" right="forest-edge 1"/>
    <neighbor left="grass" right="forest-corner"/>
    <neighbor left="grass" right="road"/>
    <neighbor left="grass" right="road-bend"/>
    <neighbor left="grass" right="road-fork 1"/>
    <neighbor left="grass" right="cottage"/>
    <neighbor left="grass" right="cottage 1"/>
    <neighbor left="grass" right="well"/>
    <neighbor left="grass" right="well 1"/>
    <neighbor left="grass" right="river"/>
    <neighbor left="grass" right="river-bend"/>
    <neighbor left="grass" right="river-fork 1"/>
    <neighbor left="grass" right="pond"/>
    <neighbor left="grass" right="pond 1"/>
    <neighbor left="grass" right="lake-shore 1"/>
    <neighbor left="grass" right="lake-corner"/>
    <neighbor left="grass" right="wall 1"/>
    <neighbor left="grass" right="tower"/>
    <neighbor left="flowers" right="flowers"/>
    <neighbor left="flowers" right="tree"/>
    <neighbor left="flowers" right="pines"/>
    <neighbor left="flowers" right="rocks"/>
    <neighbor left="flowers" right="sheep"/>
    <neighbor left="flowers" right="wheat-field"/>
    <neighbor left="flowers" right="cabbage-field"/>
    <neighbor left="flowers" right="windmill"/>
    <neighbor left="flowers" right="forest-edge 1"/>
    <neighbor left="flowers" right="forest-corner"/>
    <neighbor left="flowers" right="road"/>
    <neighbor left="flowers" right="road-bend"/>
    <neighbor left="flowers" right="road-fork 1"/>
    <neighbor left="flowers" right="cottage"/>
    <neighbor left="flowers" right="cottage 1"/>
    <neighbor left="flowers" right="well"/>
    <neighbor left="flowers" right="well 1"/>
    <neighbor left="flowers" right="river"/>
    <neighbor left="flowers" right="river-bend"/>
    <neighbor left="flowers" right="river-fork 1"/>
    <neighbor left="flowers" right="pond"/>
    <neighbor left="flowers" right="pond 1"/>
    <neighbor left="flowers" right="lake-shore 1"/>
    <neighbor left="flowers" right="lake-corner"/>
    <neighbor left="flowers" right="wall 1"/>
    <neighbor left="flowers" right="tower"/>
    <neighbor left="tree" right="tree"/>
    <neighbor left="tree" right="pines"/>
    <neighbor left="tree" right="rocks"/>
    <neighbor left="tree" right="sheep"/>
    <neighbor left="tree" right="wheat-field"/>
    <neighbor left="tree" right="cabbage-field"/>
    <neighbor left="tree" right="windmill"/>
    <neighbor left="tree" right="forest-edge 1"/>
    <neighbor left="tree" right="forest-corner"/>
    <neighbor left="tree" right="road"/>
    <neighbor left="tree" right="road-bend"/>
    <neighbor left="tree" right="road-fork 1"/>
    <neighbor left="tree" right="cottage"/>
    <neighbor left="tree" right="cottage 1"/>
    <neighbor left="tree" right="well"/>
    <neighbor left="tree" right="well 1"/>
    <neighbor left="tree" right="river"/>
    <neighbor left="tree" right="river-bend"/>
    <neighbor left="tree" right="river-fork 1"/>
    <neighbor left="tree" right="pond"/>
    <neighbor left="tree" right="pond 1"/>
    <neighbor left="tree" right="lake-shore 1"/>
    <neighbor left="tree" right="lake-corner"/>
    <neighbor left="tree" right="wall 1"/>
    <neighbor left="tree" right="tower"/>
    <neighbor left="pines" right="pines"/>
    <neighbor left="pines" right="rocks"/>
    <neighbor left="pines" right="sheep"/>
    <neighbor left="pines" right="wheat-field"/>
    <neighbor left="pines" right="cabbage-field"/>
    <neighbor left="pines" right="windmill"/>
    <neighbor left="pines" right="forest-edge 1"/>
    <neighbor left="pines" right="forest-corner"/>
    <neighbor left="pines" right="road"/>
    <neighbor left="pines" right="road-bend"/>
    <neighbor left="pines" right="road-fork 1"/>
    <neighbor left="pines" right="cottage"/>
    <neighbor left="pines" right="cottage 1"/>
    <neighbor left="pines" right="well"/>
    <neighbor left="pines" right="well 1"/>
    <neighbor left="pines" right="river"/>
    <neighbor left="pines" right="river-bend"/>
    <neighbor left="pines" right="river-fork 1"/>
    <neighbor left="pines" right="pond"/>
    <neighbor left="pines" right="pond 1"/>
    <neighbor left="pines" right="lake-shore 1"/>
    <neighbor left="pines" right="lake-corner"/>
    <neighbor left="pines" right="wall 1"/>
    <neighbor left="pines" right="tower"/>
    <neighbor left="rocks" right="rocks"/>
    <neighbor left="rocks" right="sheep"/>
    <neighbor left="rocks" right="wheat-field"/>
    <neighbor left="rocks" right="cabbage-field"/>
    <neighbor left="rocks" right="windmill"/>
    <neighbor left="rocks" right="forest-edge 1"/>
    <neighbor left="rocks" right="forest-corner"/>
    <neighbor left="rocks" right="road"/>
    <neighbor left="rocks" right="road-bend"/>
    <neighbor left="rocks" right="road-fork 1"/>
    <neighbor left="rocks" right="cottage"/>
    <neighbor left="rocks" right="cottage 1"/>
    <neighbor left="rocks" right="well"/>
    <neighbor left="rocks" right="well 1"/>
    <neighbor left="rocks" right="river"/>
    <neighbor left="rocks" right="river-bend"/>
    <neighbor left="rocks" right="river-fork 1"/>
    <neighbor left="rocks" right="pond"/>
    <neighbor left="rocks" right="pond 1"/>
    <neighbor left="rocks" right="lake-shore 1"/>
    <neighbor left="rocks" right="lake-corner"/>
    <neighbor left="rocks" right="wall 1"/>
    <neighbor left="rocks" right="tower"/>
    <neighbor left="sheep" right="sheep"/>
    <neighbor left="sheep" right="wheat-field"/>
    <neighbor left="sheep" right="cabbage-field"/>
    <neighbor left="sheep" right="windmill"/>
    <neighbor left="sheep" right="forest-edge 1"/>
    <neighbor left="sheep" right="forest-corner"/>
    <neighbor left="sheep" right="road"/>
    <neighbor left="sheep" right="road-bend"/>
    <neighbor left="sheep" right="road-fork 1"/>
    <neighbor left="sheep" right="cottage"/>
    <neighbor left="sheep" right="cottage 1"/>
    <neighbor left="sheep" right="well"/>
    <neighbor left="sheep" right="well 1"/>
    <neighbor left="sheep" right="river"/>
    <neighbor left="sheep" right="river-bend"/>
    <neighbor left="sheep" right="river-fork 1"/>
    <neighbor left="sheep" right="pond"/>
    <neighbor left="sheep" right="pond 1"/>
    <neighbor left="sheep" right="lake-shore 1"/>
    <neighbor left="sheep" right="lake-corner"/>
    <neighbor left="sheep" right="wall 1"/>
    <neighbor left="sheep" right="tower"/>
    <neighbor left="wheat-field" right="wheat-field"/>
    <neighbor left="wheat-field" right="cabbage-field"/>
    <neighbor left="wheat-field" right="windmill"/>
    <neighbor left="wheat-field" right="forest-edge 1"/>
    <neighbor left="wheat-field" right="forest-corner"/>
    <neighbor left="wheat-field" right="road"/>
    <neighbor left="wheat-field" right="road-bend"/>
    <neighbor left="wheat-field" right="road-fork 1"/>
    <neighbor left="wheat-field" right="cottage"/>
    <neighbor left="wheat-field" right="cottage 1"/>
    <neighbor left="wheat-field" right="well"/>
    <neighbor left="wheat-field" right="well 1"/>
    <neighbor left="wheat-field" right="river"/>
    <neighbor left="wheat-field" right="river-bend"/>
    <neighbor left="wheat-field" right="river-fork 1"/>
    <neighbor left="wheat-field" right="pond"/>
    <neighbor left="wheat-field" right="pond 1"/>
    <neighbor left="wheat-field" right="lake-shore 1"/>
    <neighbor left="wheat-field" right="lake-corner"/>
    <neighbor left="wheat-field" right="wall 1"/>
    <neighbor left="wheat-field" right="tower"/>
    <neighbor left="cabbage-field" right="cabbage-field"/>
    <neighbor left="cabbage-field" right="windmill"/>
    <neighbor left="cabbage-field" right="forest-edge 1"/>
    <neighbor left="cabbage-field" right="forest-corner"/>
    <neighbor left="cabbage-field" right="road"/>
    <neighbor left="cabbage-field" right="road-bend"/>
    <neighbor left="cabbage-field" right="road-fork 1"/>
    <neighbor left="cabbage-field" right="cottage"/>
    <neighbor left="cabbage-field" right="cottage 1"/>
    <neighbor left="cabbage-field" right="well"/>
    <neighbor left="cabbage-field" right="well 1"/>
    <neighbor left="cabbage-field" right="river"/>
    <neighbor left="cabbage-field" right="river-bend"/>
    <neighbor left="cabbage-field" right="river-fork 1"/>
    <neighbor left="cabbage-field" right="pond"/>
    <neighbor left="cabbage-field" right="pond 1"/>
    <neighbor left="cabbage-field" right="lake-shore 1"/>
    <neighbor left="cabbage-field" right="lake-corner"/>
    <neighbor left="cabbage-field" right="wall 1"/>
    <neighbor left="cabbage-field" right="tower"/>
    <neighbor left="windmill" right="forest-edge 1"/>
    <neighbor left="windmill" right="forest-corner"/>
    <neighbor left="windmill" right="road"/>
    <neighbor left="windmill" right="road-bend"/>
    <neighbor left="windmill" right="road-fork 1"/>
    <neighbor left="windmill" right="cottage"/>
    <neighbor left="windmill" right="cottage 1"/>
    <neighbor left="windmill" right="well"/>
    <neighbor left="windmill" right="well 1"/>
    <neighbor left="windmill" right="river"/>
    <neighbor left="windmill" right="river-bend"/>
    <neighbor left="windmill" right="river-fork 1"/>
    <neighbor left="windmill" right="pond"/>
    <neighbor left="windmill" right="pond 1"/>
    <neighbor left="windmill" right="lake-shore 1"/>
    <neighbor left="windmill" right="lake-corner"/>
    <neighbor left="windmill" right="wall 1"/>
    <neighbor left="windmill" right="tower"/>
    <neighbor left="forest" right="forest"/>
    <neighbor left="forest" right="forest-edge 3"/>
    <neighbor left="forest" right="forest-nook 1"/>
    <neighbor left="forest-edge" right="forest-edge"/>
    <neighbor left="forest-edge" right="forest-corner 2"/>
    <neighbor left="forest-edge" right="forest-nook 3"/>
    <neighbor left="forest-edge" right="forest-gap"/>
    <neighbor left="forest-edge 1" right="forest-edge 3"/>
    <neighbor left="forest-edge 1" right="forest-nook 1"/>
    <neighbor left="forest-edge 3" right="forest-edge 1"/>
    <neighbor left="forest-edge 3" right="forest-corner"/>
    <neighbor left="forest-edge 3" right="road"/>
    <neighbor left="forest-edge 3" right="road-bend"/>
    <neighbor left="forest-edge 3" right="road-fork 1"/>
    <neighbor left="forest-edge 3" right="cottage"/>
    <neighbor left="forest-edge 3" right="cottage 1"/>
    <neighbor left="forest-edge 3" right="well"/>
    <neighbor left="forest-edge 3" right="well 1"/>
    <neighbor left="forest-edge 3" right="river"/>
    <neighbor left="forest-edge 3" right="river-bend"/>
    <neighbor left="forest-edge 3" right="river-fork 1"/>
    <neighbor left="forest-edge 3" right="pond"/>
    <neighbor left="forest-edge 3" right="pond 1"/>
    <neighbor left="forest-edge 3" right="lake-shore 1"/>
    <neighbor left="forest-edge 3" right="lake-corner"/>
    <neighbor left="forest-edge 3" right="wall 1"/>
    <neighbor left="forest-edge 3" right="tower"/>
    <neighbor left="forest-corner" right="forest-corner 1"/>
    <neighbor left="forest-corner" right="forest-nook"/>
    <neighbor left="forest-corner" right="forest-gap 1"/>
    <neighbor left="forest-corner 1" right="forest-corner"/>
    <neighbor left="forest-corner 1" right="forest-corner 3"/>
    <neighbor left="forest-corner 1" right="road"/>
    <neighbor left="forest-corner 1" right="road-bend"/>
    <neighbor left="forest-corner 1" right="road-bend 3"/>
    <neighbor left="forest-corner 1" right="road-fork 1"/>
    <neighbor left="forest-corner 1" right="cottage"/>
    <neighbor left="forest-corner 1" right="cottage 1"/>
    <neighbor left="forest-corner 1" right="cottage 2"/>
    <neighbor left="forest-corner 1" right="well"/>
    <neighbor left="forest-corner 1" right="well 1"/>
    <neighbor left="forest-corner 1" right="well 2"/>
    <neighbor left="forest-corner 1" right="river"/>
    <neighbor left="forest-corner 1" right="river-bend"/>
    <neighbor left="forest-corner 1" right="river-bend 3"/>
    <neighbor left="forest-corner 1" right="river-fork 1"/>
    <neighbor left="forest-corner 1" right="pond"/>
    <neighbor left="forest-corner 1" right="pond 1"/>
    <neighbor left="forest-corner 1" right="pond 2"/>
    <neighbor left="forest-corner 1" right="lake-shore 1"/>
    <neighbor left="forest-corner 1" right="lake-corner"/>
    <neighbor left="forest-corner 1" right="lake-corner 3"/>
    <neighbor left="forest-corner 1" right="wall 1"/>
    <neighbor left="forest-corner 1" right="tower"/>
    <neighbor left="forest-corner 1" right="tower 3"/>
    <neighbor left="forest-nook" right="forest-nook 1"/>
    <neighbor left="forest-nook" right="forest-nook 2"/>
    <neighbor left="forest-nook 1" right="forest-nook"/>
    <neighbor left="forest-nook 1" right="forest-gap 1"/>
    <neighbor left="forest-gap" right="forest-gap 1"/>
    <neighbor left="road" right="road"/>
    <neighbor left="road" right="road-bend"/>
    <neighbor left="road" right="road-fork 1"/>
    <neighbor left="road" right="cottage"/>
    <neighbor left="road" right="cottage 1"/>
    <neighbor left="road" right="well"/>
    <neighbor left="road" right="well 1"/>
    <neighbor left="road" right="river"/>
    <neighbor left="road" right="river-bend"/>
    <neighbor left="road" right="river-fork 1"/>
    <neighbor left="road" right="pond"/>
    <neighbor left="road" right="pond 1"/>
    <neighbor left="road" right="lake-shore 1"/>
    <neighbor left="road" right="lake-corner"/>
    <neighbor left="road" right="wall 1"/>
    <neighbor left="road" right="tower"/>
    <neighbor left="road 1" right="road 1"/>
    <neighbor left="road 1" right="road-bend 1"/>
    <neighbor left="road 1" right="road-fork"/>
    <neighbor left="road 1" right="road-fork 3"/>
    <neighbor left="road 1" right="road-crossing"/>
    <neighbor left="road 1" right="cottage 3"/>
    <neighbor left="road 1" right="well 3"/>
    <neighbor left="road 1" right="bridge 1"/>
    <neighbor left="road 1" right="gate 1"/>
    <neighbor left="road-bend" right="road-bend 1"/>
    <neighbor left="road-bend" right="road-bend 2"/>
    <neighbor left="road-bend" right="road-fork"/>
    <neighbor left="road-bend" right="road-fork 2"/>
    <neighbor left="road-bend" right="road-fork 3"/>
    <neighbor left="road-bend" right="road-crossing"/>
    <neighbor left="road-bend" right="cottage 3"/>
    <neighbor left="road-bend" right="well 3"/>
    <neighbor left="road-bend" right="bridge 1"/>
    <neighbor left="road-bend" right="gate 1"/>
    <neighbor left="road-bend 1" right="road-bend"/>
    <neighbor left="road-bend 1" right="road-bend 3"/>
    <neighbor left="road-bend 1" right="road-fork 1"/>
    <neighbor left="road-bend 1" right="cottage"/>
    <neighbor left="road-bend 1" right="cottage 1"/>
    <neighbor left="road-bend 1" right="cottage 2"/>
    <neighbor left="road-bend 1" right="well"/>
    <neighbor left="road-bend 1" right="well 1"/>
    <neighbor left="road-bend 1" right="well 2"/>
    <neighbor left="road-bend 1" right="river"/>
    <neighbor left="road-bend 1" right="river-bend"/>
    <neighbor left="road-bend 1" right="river-bend 3"/>
    <neighbor left="road-bend 1" right="river-fork 1"/>
    <neighbor left="road-bend 1" right="pond"/>
    <neighbor left="road-bend 1" right="pond 1"/>
    <neighbor left="road-bend 1" right="pond 2"/>
    <neighbor left="road-bend 1" right="lake-shore 1"/>
    <neighbor left="road-bend 1" right="lake-corner"/>
    <neighbor left="road-bend 1" right="lake-corner 3"/>
    <neighbor left="road-bend 1" right="wall 1"/>
    <neighbor left="road-bend 1" right="tower"/>
    <neighbor left="road-bend 1" right="tower 3"/>
    <neighbor left="road-fork" right="road-crossing"/>
    <neighbor left="road-fork" right="cottage 3"/>
    <neighbor left="road-fork" right="well 3"/>
    <neighbor left="road-fork" right="bridge 1"/>
    <neighbor left="road-fork" right="gate 1"/>
    <neighbor left="road-fork 1" right="road-crossing"/>
    <neighbor left="road-fork 1" right="cottage 3"/>
    <neighbor left="road-fork 1" right="well 3"/>
    <neighbor left="road-fork 1" right="bridge 1"/>
    <neighbor left="road-fork 1" right="gate 1"/>
    <neighbor left="road-fork 3" right="road-fork 1"/>
    <neighbor left="road-fork 3" right="cottage"/>
    <neighbor left="road-fork 3" right="cottage 1"/>
    <neighbor left="road-fork 3" right="well"/>
    <neighbor left="road-fork 3" right="well 1"/>
    <neighbor left="road-fork 3" right="river"/>
    <neighbor left="road-fork 3" right="river-bend"/>
    <neighbor left="road-fork 3" right="river-fork 1"/>
    <neighbor left="road-fork 3" right="pond"/>
    <neighbor left="road-fork 3" right="pond 1"/>
    <neighbor left="road-fork 3" right="lake-shore 1"/>
    <neighbor left="road-fork 3" right="lake-corner"/>
    <neighbor left="road-fork 3" right="wall 1"/>
    <neighbor left="road-fork 3" right="tower"/>
    <neighbor left="road-crossing" right="cottage 3"/>
    <neighbor left="road-crossing" right="well 3"/>
    <neighbor left="road-crossing" right="bridge 1"/>
    <neighbor left="road-crossing" right="gate 1"/>
    <neighbor left="cottage" right="cottage"/>
    <neighbor left="cottage" right="cottage 1"/>
    <neighbor left="cottage" right="cottage 2"/>
    <neighbor left="cottage" right="well"/>
    <neighbor left="cottage" right="well 1"/>
    <neighbor left="cottage" right="well 2"/>
    <neighbor left="cottage" right="river"/>
    <neighbor left="cottage" right="river-bend"/>
    <neighbor left="cottage" right="river-bend 3"/>
    <neighbor left="cottage" right="river-fork 1"/>
    <neighbor left="cottage" right="pond"/>
    <neighbor left="cottage" right="pond 1"/>
    <neighbor left="cottage" right="pond 2"/>
    <neighbor left="cottage" right="lake-shore 1"/>
    <neighbor left="cottage" right="lake-corner"/>
    <neighbor left="cottage" right="lake-corner 3"/>
    <neighbor left="cottage" right="wall 1"/>
    <neighbor left="cottage" right="tower"/>
    <neighbor left="cottage" right="tower 3"/>
    <neighbor left="cottage 1" right="bridge 1"/>
    <neighbor left="cottage 1" right="gate 1"/>
    <neighbor left="cottage 3" right="cottage 1"/>
    <neighbor left="cottage 3" right="well"/>
    <neighbor left="cottage 3" right="well 1"/>
    <neighbor left="cottage 3" right="river"/>
    <neighbor left="cottage 3" right="river-bend"/>
    <neighbor left="cottage 3" right="river-fork 1"/>
    <neighbor left="cottage 3" right="pond"/>
    <neighbor left="cottage 3" right="pond 1"/>
    <neighbor left="cottage 3" right="lake-shore 1"/>
    <neighbor left="cottage 3" right="lake-corner"/>
    <neighbor left="cottage 3" right="wall 1"/>
    <neighbor left="cottage 3" right="tower"/>
    <neighbor left="well" right="well"/>
    <neighbor left="well" right="well 1"/>
    <neighbor left="well" right="well 2"/>
    <neighbor left="well" right="river"/>
    <neighbor left="well" right="river-bend"/>
    <neighbor left="well" right="river-bend 3"/>
    <neighbor left="well" right="river-fork 1"/>
    <neighbor left="well" right="pond"/>
    <neighbor left="well" right="pond 1"/>
    <neighbor left="well" right="pond 2"/>
    <neighbor left="well" right="lake-shore 1"/>
    <neighbor left="well" right="lake-corner"/>
    <neighbor left="well" right="lake-corner 3"/>
    <neighbor left="well" right="wall 1"/>
    <neighbor left="well" right="tower"/>
    <neighbor left="well" right="tower 3"/>
    <neighbor left="well 1" right="bridge 1"/>
    <neighbor left="well 1" right="gate 1"/>
    <neighbor left="well 3" right="well 1"/>
    <neighbor left="well 3" right="river"/>
    <neighbor left="well 3" right="river-bend"/>
    <neighbor left="well 3" right="river-fork 1"/>
    <neighbor left="well 3" right="pond"/>
    <neighbor left="well 3" right="pond 1"/>
    <neighbor left="well 3" right="lake-shore 1"/>
    <neighbor left="well 3" right="lake-corner"/>
    <neighbor left="well 3" right="wall 1"/>
    <neighbor left="well 3" right="tower"/>
    <neighbor left="river" right="river"/>
    <neighbor left="river" right="river-bend"/>
    <neighbor left="river" right="river-fork 1"/>
    <neighbor left="river" right="pond"/>
    <neighbor left="river" right="pond 1"/>
    <neighbor left="river" right="lake-shore 1"/>
    <neighbor left="river" right="lake-corner"/>
    <neighbor left="river" right="wall 1"/>
    <neighbor left="river" right="tower"/>
    <neighbor left="river 1" right="river 1"/>
    <neighbor left="river 1" right="river-bend 1"/>
    <neighbor left="river 1" right="river-fork"/>
    <neighbor left="river 1" right="river-fork 3"/>
    <neighbor left="river 1" right="pond 3"/>
    <neighbor left="river 1" right="bridge"/>
    <neighbor left="river 1" right="lake-inlet 1"/>
    <neighbor left="river-bend" right="river-bend 1"/>
    <neighbor left="river-bend" right="river-bend 2"/>
    <neighbor left="river-bend" right="river-fork"/>
    <neighbor left="river-bend" right="river-fork 2"/>
    <neighbor left="river-bend" right="river-fork 3"/>
    <neighbor left="river-bend" right="pond 3"/>
    <neighbor left="river-bend" right="bridge"/>
    <neighbor left="river-bend" right="lake-inlet 1"/>
    <neighbor left="river-bend 1" right="river-bend"/>
    <neighbor left="river-bend 1" right="river-bend 3"/>
    <neighbor left="river-bend 1" right="river-fork 1"/>
    <neighbor left="river-bend 1" right="pond"/>
    <neighbor left="river-bend 1" right="pond 1"/>
    <neighbor left="river-bend 1" right="pond 2"/>
    <neighbor left="river-bend 1" right="lake-shore 1"/>
    <neighbor left="river-bend 1" right="lake-corner"/>
    <neighbor left="river-bend 1" right="lake-corner 3"/>
    <neighbor left="river-bend 1" right="wall 1"/>
    <neighbor left="river-bend 1" right="tower"/>
    <neighbor left="river-bend 1" right="tower 3"/>
    <neighbor left="river-fork" right="pond 3"/>
    <neighbor left="river-fork" right="bridge"/>
    <neighbor left="river-fork" right="lake-inlet 1"/>
    <neighbor left="river-fork 1" right="pond 3"/>
    <neighbor left="river-fork 1" right="bridge"/>
    <neighbor left="river-fork 1" right="lake-inlet 1"/>
    <neighbor left="river-fork 3" right="river-fork 1"/>
    <neighbor left="river-fork 3" right="pond"/>
    <neighbor left="river-fork 3" right="pond 1"/>
    <neighbor left="river-fork 3" right="lake-shore 1"/>
    <neighbor left="river-fork 3" right="lake-corner"/>
    <neighbor left="river-fork 3" right="wall 1"/>
    <neighbor left="river-fork 3" right="tower"/>
    <neighbor left="pond" right="pond"/>
    <neighbor left="pond" right="pond 1"/>
    <neighbor left="pond" right="pond 2"/>
    <neighbor left="pond" right="lake-shore 1"/>
    <neighbor left="pond" right="lake-corner"/>
    <neighbor left="pond" right="lake-corner 3"/>
    <neighbor left="pond" right="wall 1"/>
    <neighbor left="pond" right="tower"/>
    <neighbor left="pond" right="tower 3"/>
    <neighbor left="pond 1" right="bridge"/>
    <neighbor left="pond 1" right="lake-inlet 1"/>
    <neighbor left="pond 3" right="pond 1"/>
    <neighbor left="pond 3" right="lake-shore 1"/>
    <neighbor left="pond 3" right="lake-corner"/>
    <neighbor left="pond 3" right="wall 1"/>
    <neighbor left="pond 3" right="tower"/>
    <neighbor left="bridge" right="lake-inlet 1"/>
    <neighbor left="bridge 1" right="gate 1"/>
    <neighbor left="lake" right="lake"/>
    <neighbor left="lake" right="lake-shore 3"/>
    <neighbor left="lake" right="lake-headland 1"/>
    <neighbor left="lake" right="lake-inlet 3"/>
    <neighbor left="lake-shore" right="lake-shore"/>
    <neighbor left="lake-shore" right="lake-corner 2"/>
    <neighbor left="lake-shore" right="lake-headland 3"/>
    <neighbor left="lake-shore" right="lake-inlet"/>
    <neighbor left="lake-shore 1" right="lake-shore 3"/>
    <neighbor left="lake-shore 1" right="lake-headland 1"/>
    <neighbor left="lake-shore 1" right="lake-inlet 3"/>
    <neighbor left="lake-shore 3" right="lake-shore 1"/>
    <neighbor left="lake-shore 3" right="lake-corner"/>
    <neighbor left="lake-shore 3" right="wall 1"/>
    <neighbor left="lake-shore 3" right="tower"/>
    <neighbor left="lake-corner" right="lake-corner 1"/>
    <neighbor left="lake-corner" right="lake-headland"/>
    <neighbor left="lake-corner" right="lake-inlet 2"/>
    <neighbor left="lake-corner 1" right="lake-corner"/>
    <neighbor left="lake-corner 1" right="lake-corner 3"/>
    <neighbor left="lake-corner 1" right="wall 1"/>
    <neighbor left="lake-corner 1" right="tower"/>
    <neighbor left="lake-corner 1" right="tower 3"/>
    <neighbor left="lake-headland" right="lake-headland 1"/>
    <neighbor left="lake-headland" right="lake-headland 2"/>
    <neighbor left="lake-headland" right="lake-inlet 3"/>
    <neighbor left="lake-headland 1" right="lake-headland"/>
    <neighbor left="lake-headland 1" right="lake-inlet 2"/>
    <neighbor left="lake-inlet" right="lake-inlet"/>
    <neighbor left="lake-inlet 1" right="lake-inlet 3"/>
    <neighbor left="lake-inlet 3" right="lake-inlet 1"/>
    <neighbor left="wall" right="wall"/>
    <neighbor left="wall" right="tower 2"/>
    <neighbor left="wall" right="tower-inner 3"/>
    <neighbor left="wall" right="gate"/>
    <neighbor left="wall 1" right="wall 3"/>
    <neighbor left="wall 1" right="tower-inner 1"/>
    <neighbor left="wall 1" right="gate 3"/>
    <neighbor left="wall 1" right="wall-yard"/>
    <neighbor left="wall 1" right="wall-yard-house"/>
    <neighbor left="wall 1" right="wall-yard-tree"/>
    <neighbor left="wall 1" right="tower-keep"/>
    <neighbor left="wall 3" right="wall 1"/>
    <neighbor left="wall 3" right="tower"/>
    <neighbor left="tower" right="gate 2"/>
    <neighbor left="tower 1" right="tower"/>
    <neighbor left="tower 1" right="tower 3"/>
    <neighbor left="tower-inner" right="tower-inner 1"/>
    <neighbor left="tower-inner" right="tower-inner 2"/>
    <neighbor left="tower-inner" right="gate 3"/>
    <neighbor left="tower-inner" right="wall-yard"/>
    <neighbor left="tower-inner" right="wall-yard-house"/>
    <neighbor left="tower-inner" right="wall-yard-tree"/>
    <neighbor left="tower-inner" right="tower-keep"/>
    <neighbor left="tower-inner 1" right="gate 2"/>
    <neighbor left="gate 1" right="wall-yard"/>
    <neighbor left="gate 1" right="wall-yard-house"/>
    <neighbor left="gate 1" right="wall-yard-tree"/>
    <neighbor left="gate 1" right="tower-keep"/>
    <neighbor left="wall-yard" right="wall-yard"/>
    <neighbor left="wall-yard" right="wall-yard-house"/>
    <neighbor left="wall-yard" right="wall-yard-tree"/>
    <neighbor left="wall-yard" right="tower-keep"/>
    <neighbor left="wall-yard-house" right="wall-yard-house"/>
    <neighbor left="wall-yard-house" right="wall-yard-tree"/>
    <neighbor left="wall-yard-house" right="tower-keep"/>
    <neighbor left="wall-yard-tree" right="wall-yard-tree"/>
    <neighbor left="wall-yard-tree" right="tower-keep"/>
  </neighbors>
  <subsets>
    <subset name="countryside">
      <tile name="grass"/>
      <tile name="flowers"/>
      <tile name="tree"/>
      <tile name="pines"/>
      <tile name="rocks"/>
      <tile name="sheep"/>
      <tile name="wheat-field"/>
      <tile name="cabbage-field"/>
      <tile name="windmill"/>
      <tile name="forest"/>
      <tile name="forest-edge"/>
      <tile name="forest-corner"/>
      <tile name="forest-nook"/>
      <tile name="forest-gap"/>
      <tile name="road"/>
      <tile name="road-bend"/>
      <tile name="road-fork"/>
      <tile name="road-crossing"/>
      <tile name="cottage"/>
      <tile name="well"/>
      <tile name="river"/>
      <tile name="river-bend"/>
      <tile name="river-fork"/>
      <tile name="pond"/>
      <tile name="bridge"/>
      <tile name="lake"/>
      <tile name="lake-shore"/>
      <tile name="lake-corner"/>
      <tile name="lake-headland"/>
      <tile name="lake-inlet"/>
    </subset>
  </subsets>
</set>
