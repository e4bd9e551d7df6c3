<set>
  <tiles>
    <tile name="living-floor" symmetry="X" weight="0.32"/>
    <tile name="living-wall" symmetry="T" weight="0.17"/>
    <tile name="living-corner" symmetry="L" weight="0.3"/>
    <tile name="living-doorway" symmetry="T" weight="0.9"/>
    <tile name="living-corner-doorway" symmetry="F" weight="0.7"/>
    <tile name="living-window" symmetry="T" weight="0.48"/>
    <tile name="living-rug" symmetry="X" weight="0.5"/>
    <tile name="living-sofa" symmetry="T" weight="0.5"/>
    <tile name="living-bookcase" symmetry="T" weight="0.3"/>
    <tile name="living-plant" symmetry="L" weight="0.5"/>
    <tile name="bedroom-floor" symmetry="X" weight="0.33"/>
    <tile name="bedroom-wall" symmetry="T" weight="0.18"/>
    <tile name="bedroom-corner" symmetry="L" weight="0.31"/>
    <tile name="bedroom-door" symmetry="F" weight="0.52"/>
    <tile name="bedroom-corner-door" symmetry="F" weight="0.93"/>
    <tile name="bedroom-window" symmetry="T" weight="0.5"/>
    <tile name="bedroom-bed" symmetry="T" weight="0.93"/>
    <tile name="bedroom-desk" symmetry="T" weight="0.26"/>
    <tile name="bedroom-cot" symmetry="L" weight="0.52"/>
    <tile name="bath-floor" symmetry="X" weight="0.076"/>
    <tile name="bath-wall" symmetry="T" weight="0.042"/>
    <tile name="bath-corner" symmetry="L" weight="0.24"/>
    <tile name="bath-door" symmetry="F" weight="0.12"/>
    <tile name="bath-corner-door" symmetry="F" weight="0.72"/>
    <tile name="bath-tub" symmetry="L" weight="0.4"/>
    <tile name="bath-toilet" symmetry="L" weight="0.32"/>
    <tile name="bath-basin" symmetry="T" weight="0.097"/>
    <tile name="kitchen-floor" symmetry="X" weight="0.2"/>
    <tile name="kitchen-wall" symmetry="T" weight="0.11"/>
    <tile name="kitchen-corner" symmetry="L" weight="0.19"/>
    <tile name="kitchen-doorway" symmetry="T" weight="0.58"/>
    <tile name="kitchen-corner-doorway" symmetry="F" weight="0.45"/>
    <tile name="kitchen-window" symmetry="T" weight="0.31"/>
    <tile name="kitchen-table" symmetry="X" weight="0.46"/>
    <tile name="kitchen-stove" symmetry="T" weight="0.26"/>
    <tile name="kitchen-sink" symmetry="T" weight="0.26"/>
    <tile name="kitchen-fridge" symmetry="L" weight="0.19"/>
    <tile name="garden-lawn" symmetry="X" weight="0.095"/>
    <tile name="garden-wall" symmetry="T" weight="0.052"/>
    <tile name="garden-corner" symmetry="L" weight="0.09"/>
    <tile name="garden-doorway" symmetry="T" weight="0.45"/>
    <tile name="garden-corner-doorway" symmetry="F" weight="0.21"/>
    <tile name="garden-window" symmetry="T" weight="0.14"/>
    <tile name="garden-tree" symmetry="X" weight="0.3"/>
    <tile name="garden-pond" symmetry="X" weight="0.12"/>
    <tile name="garden-flower-bed" symmetry="T" weight="0.15"/>
    <tile name="garden-shrub" symmetry="L" weight="0.18"/>
  </tiles>
  <neighbors>
    <neighbor left="living-floor" right="living-floor"/>
    <neighbor left="living-floor" right="living-wall 3"/>
    <neighbor left="living-floor" right="living-doorway 3"/>
    <neighbor left="living-floor" right="living-window 3"/>
    <neighbor left="living-floor" right="living-rug"/>
    <neighbor left="living-floor" right="living-sofa 3"/>
    <neighbor left="living-floor" right="living-bookcase 3"/>
    <neighbor left="living-wall" right="living-wall"/>
    <neighbor left="living-wall" right="living-corner"/>
    <neighbor left="living-wall" right="living-doorway"/>
    <neighbor left="living-wall" right="living-corner-doorway"/>
    <neighbor left="living-wall" right="living-corner-doorway 5"/>
    <neighbor left="living-wall" right="living-window"/>
    <neighbor left="living-wall" right="living-sofa"/>
    <neighbor left="living-wall" right="living-bookcase"/>
    <neighbor left="living-wall" right="living-plant"/>
    <neighbor left="living-wall 1" right="living-wall 3"/>
    <neighbor left="living-wall 1" right="living-doorway 3"/>
    <neighbor left="living-wall 1" right="living-window 3"/>
    <neighbor left="living-wall 1" right="living-rug"/>
    <neighbor left="living-wall 1" right="living-sofa 3"/>
    <neighbor left="living-wall 1" right="living-bookcase 3"/>
    <neighbor left="living-wall 3" right="living-wall 1"/>
    <neighbor left="living-wall 3" right="living-corner 1"/>
    <neighbor left="living-wall 3" right="living-corner-doorway 2"/>
    <neighbor left="living-wall 3" right="living-sofa 1"/>
    <neighbor left="living-wall 3" right="living-bookcase 1"/>
    <neighbor left="living-wall 3" right="living-plant 1"/>
    <neighbor left="living-wall 3" right="bedroom-wall 1"/>
    <neighbor left="living-wall 3" right="bedroom-corner 1"/>
    <neighbor left="living-wall 3" right="bedroom-corner-door 2"/>
    <neighbor left="living-wall 3" right="bedroom-bed 1"/>
    <neighbor left="living-wall 3" right="bedroom-desk 1"/>
    <neighbor left="living-wall 3" right="bedroom-cot 1"/>
    <neighbor left="living-wall 3" right="bath-wall 1"/>
    <neighbor left="living-wall 3" right="bath-corner 1"/>
    <neighbor left="living-wall 3" right="bath-corner-door 2"/>
    <neighbor left="living-wall 3" right="bath-tub 1"/>
    <neighbor left="living-wall 3" right="bath-toilet 1"/>
    <neighbor left="living-wall 3" right="bath-basin 1"/>
    <neighbor left="living-wall 3" right="kitchen-wall 1"/>
    <neighbor left="living-wall 3" right="kitchen-corner 1"/>
    <neighbor left="living-wall 3" right="kitchen-corner-doorway 2"/>
    <neighbor left="living-wall 3" right="kitchen-stove 1"/>
    <neighbor left="living-wall 3" right="kitchen-sink 1"/>
    <neighbor left="living-wall 3" right="kitchen-fridge 1"/>
    <neighbor left="living-wall 3" right="garden-wall 1"/>
    <neighbor left="living-wall 3" right="garden-corner 1"/>
    <neighbor left="living-wall 3" right="garden-corner-doorway 2"/>
    <neighbor left="living-wall 3" right="garden-flower-bed 1"/>
    <neighbor left="living-wall 3" right="garden-shrub 1"/>
    <neighbor left="living-corner" right="living-corner 1"/>
    <neighbor left="living-corner" right="living-corner 2"/>
    <neighbor left="living-corner" right="living-corner-doorway 2"/>
    <neighbor left="living-corner" right="living-corner-doorway 4"/>
    <neighbor left="living-corner" right="living-sofa 1"/>
    <neighbor left="living-corner" right="living-bookcase 1"/>
    <neighbor left="living-corner" right="living-plant 1"/>
    <neighbor left="living-corner" right="living-plant 2"/>
    <neighbor left="living-corner" right="bedroom-wall 1"/>
    <neighbor left="living-corner" right="bedroom-corner 1"/>
    <neighbor left="living-corner" right="bedroom-corner 2"/>
    <neighbor left="living-corner" right="bedroom-corner-door 2"/>
    <neighbor left="living-corner" right="bedroom-corner-door 4"/>
    <neighbor left="living-corner" right="bedroom-bed 1"/>
    <neighbor left="living-corner" right="bedroom-desk 1"/>
    <neighbor left="living-corner" right="bedroom-cot 1"/>
    <neighbor left="living-corner" right="bedroom-cot 2"/>
    <neighbor left="living-corner" right="bath-wall 1"/>
    <neighbor left="living-corner" right="bath-corner 1"/>
    <neighbor left="living-corner" right="bath-corner 2"/>
    <neighbor left="living-corner" right="bath-corner-door 2"/>
    <neighbor left="living-corner" right="bath-corner-door 4"/>
    <neighbor left="living-corner" right="bath-tub 1"/>
    <neighbor left="living-corner" right="bath-tub 2"/>
    <neighbor left="living-corner" right="bath-toilet 1"/>
    <neighbor left="living-corner" right="bath-toilet 2"/>
    <neighbor left="living-corner" right="bath-basin 1"/>
    <neighbor left="living-corner" right="kitchen-wall 1"/>
    <neighbor left="living-corner" right="kitchen-corner 1"/>
    <neighbor left="living-corner" right="kitchen-corner 2"/>
    <neighbor left="living-corner" right="kitchen-corner-doorway 2"/>
    <neighbor left="living-corner" right="kitchen-corner-doorway 4"/>
    <neighbor left="living-corner" right="kitchen-stove 1"/>
    <neighbor left="living-corner" right="kitchen-sink 1"/>
    <neighbor left="living-corner" right="kitchen-fridge 1"/>
    <neighbor left="living-corner" right="kitchen-fridge 2"/>
    <neighbor left="living-corner" right="garden-wall 1"/>
    <neighbor left="living-corner" right="garden-corner 1"/>
    <neighbor left="living-corner" right="garden-corner 2"/>
    <neighbor left="living-corner" right="garden-corner-doorway 2"/>
    <neighbor left="living-corner" right="garden-corner-doorway 4"/>
    <neighbor left="living-corner" right="garden-flower-bed 1"/>
    <neighbor left="living-corner" right="garden-shrub 1"/>
    <neighbor left="living-corner" right="garden-shrub 2"/>
    <neighbor left="living-corner 1" right="living-corner"/>
    <neighbor left="living-corner 1" right="living-doorway"/>
    <neighbor left="living-corner 1" right="living-corner-doorway"/>
    <neighbor left="living-corner 1" right="living-corner-doorway 5"/>
    <neighbor left="living-corner 1" right="living-window"/>
    <neighbor left="living-corner 1" right="living-sofa"/>
    <neighbor left="living-corner 1" right="living-bookcase"/>
    <neighbor left="living-corner 1" right="living-plant"/>
    <neighbor left="living-doorway" right="living-window"/>
    <neighbor left="living-doorway" right="living-sofa"/>
    <neighbor left="living-doorway" right="living-bookcase"/>
    <neighbor left="living-doorway" right="living-plant"/>
    <neighbor left="living-doorway 1" right="living-window 3"/>
    <neighbor left="living-doorway 1" right="living-rug"/>
    <neighbor left="living-doorway 1" right="living-sofa 3"/>
    <neighbor left="living-doorway 1" right="living-bookcase 3"/>
    <neighbor left="living-doorway 3" right="living-doorway 1"/>
    <neighbor left="living-doorway 3" right="living-corner-doorway 1"/>
    <neighbor left="living-doorway 3" right="bedroom-door 1"/>
    <neighbor left="living-doorway 3" right="bedroom-corner-door 1"/>
    <neighbor left="living-doorway 3" right="bath-door 1"/>
    <neighbor left="living-doorway 3" right="bath-corner-door 1"/>
    <neighbor left="living-doorway 3" right="kitchen-doorway 1"/>
    <neighbor left="living-doorway 3" right="kitchen-corner-doorway 1"/>
    <neighbor left="living-doorway 3" right="garden-doorway 1"/>
    <neighbor left="living-doorway 3" right="garden-corner-doorway 1"/>
    <neighbor left="living-corner-doorway" right="living-corner-doorway 2"/>
    <neighbor left="living-corner-doorway" right="living-corner-doorway 4"/>
    <neighbor left="living-corner-doorway" right="living-sofa 1"/>
    <neighbor left="living-corner-doorway" right="living-bookcase 1"/>
    <neighbor left="living-corner-doorway" right="living-plant 1"/>
    <neighbor left="living-corner-doorway" right="living-plant 2"/>
    <neighbor left="living-corner-doorway" right="bedroom-wall 1"/>
    <neighbor left="living-corner-doorway" right="bedroom-corner 1"/>
    <neighbor left="living-corner-doorway" right="bedroom-corner 2"/>
    <neighbor left="living-corner-doorway" right="bedroom-corner-door 2"/>
    <neighbor left="living-corner-doorway" right="bedroom-corner-door 4"/>
    <neighbor left="living-corner-doorway" right="bedroom-bed 1"/>
    <neighbor left="living-corner-doorway" right="bedroom-desk 1"/>
    <neighbor left="living-corner-doorway" right="bedroom-cot 1"/>
    <neighbor left="living-corner-doorway" right="bedroom-cot 2"/>
    <neighbor left="living-corner-doorway" right="bath-wall 1"/>
    <neighbor left="living-corner-doorway" right="bath-corner 1"/>
    <neighbor left="living-corner-doorway" right="bath-corner 2"/>
    <neighbor left="living-corner-doorway" right="bath-corner-door 2"/>
    <neighbor left="living-corner-doorway" right="bath-corner-door 4"/>
    <neighbor left="living-corner-doorway" right="bath-tub 1"/>
    <neighbor left="living-corner-doorway" right="bath-tub 2"/>
    <neighbor left="living-corner-doorway" right="bath-toilet 1"/>
    <neighbor left="living-corner-doorway" right="bath-toilet 2"/>
    <neighbor left="living-corner-doorway" right="bath-basin 1"/>
    <neighbor left="living-corner-doorway" right="kitchen-wall 1"/>
    <neighbor left="living-corner-doorway" right="kitchen-corner 1"/>
    <neighbor left="living-corner-doorway" right="kitchen-corner 2"/>
    <neighbor left="living-corner-doorway" right="kitchen-corner-doorway 2"/>
    <neighbor left="living-corner-doorway" right="kitchen-corner-doorway 4"/>
    <neighbor left="living-corner-doorway" right="kitchen-stove 1"/>
    <neighbor left="living-corner-doorway" right="kitchen-sink 1"/>
    <neighbor left="living-corner-doorway" right="kitchen-fridge 1"/>
    <neighbor left="living-corner-doorway" right="kitchen-fridge 2"/>
    <neighbor left="living-corner-doorway" right="garden-wall 1"/>
    <neighbor left="living-corner-doorway" right="garden-corner 1"/>
    <neighbor left="living-corner-doorway" right="garden-corner 2"/>
    <neighbor left="living-corner-doorway" right="garden-corner-doorway 2"/>
    <neighbor left="living-corner-doorway" right="garden-corner-doorway 4"/>
    <neighbor left="living-corner-doorway" right="garden-flower-bed 1"/>
    <neighbor left="living-corner-doorway" right="garden-shrub 1"/>
    <neighbor left="living-corner-doorway" right="garden-shrub 2"/>
    <neighbor left="living-corner-doorway 1" right="living-window"/>
    <neighbor left="living-corner-doorway 1" right="living-sofa"/>
    <neighbor left="living-corner-doorway 1" right="living-bookcase"/>
    <neighbor left="living-corner-doorway 1" right="living-plant"/>
    <neighbor left="living-corner-doorway 2" right="living-window 2"/>
    <neighbor left="living-corner-doorway 2" right="living-sofa 2"/>
    <neighbor left="living-corner-doorway 2" right="living-bookcase 2"/>
    <neighbor left="living-corner-doorway 2" right="living-plant 3"/>
    <neighbor left="living-corner-doorway 3" right="living-corner-doorway 1"/>
    <neighbor left="living-corner-doorway 3" right="living-corner-doorway 7"/>
    <neighbor left="living-corner-doorway 3" right="bedroom-door 1"/>
    <neighbor left="living-corner-doorway 3" right="bedroom-door 7"/>
    <neighbor left="living-corner-doorway 3" right="bedroom-corner-door 1"/>
    <neighbor left="living-corner-doorway 3" right="bedroom-corner-door 7"/>
    <neighbor left="living-corner-doorway 3" right="bath-door 1"/>
    <neighbor left="living-corner-doorway 3" right="bath-door 7"/>
    <neighbor left="living-corner-doorway 3" right="bath-corner-door 1"/>
    <neighbor left="living-corner-doorway 3" right="bath-corner-door 7"/>
    <neighbor left="living-corner-doorway 3" right="kitchen-doorway 1"/>
    <neighbor left="living-corner-doorway 3" right="kitchen-corner-doorway 1"/>
    <neighbor left="living-corner-doorway 3" right="kitchen-corner-doorway 7"/>
    <neighbor left="living-corner-doorway 3" right="garden-doorway 1"/>
    <neighbor left="living-corner-doorway 3" right="garden-corner-doorway 1"/>
    <neighbor left="living-corner-doorway 3" right="garden-corner-doorway 7"/>
    <neighbor left="living-window" right="living-sofa"/>
    <neighbor left="living-window" right="living-bookcase"/>
    <neighbor left="living-window" right="living-plant"/>
    <neighbor left="living-window 1" right="living-rug"/>
    <neighbor left="living-window 1" right="living-sofa 3"/>
    <neighbor left="living-window 1" right="living-bookcase 3"/>
    <neighbor left="living-window 3" right="garden-window 1"/>
    <neighbor left="living-rug" right="living-sofa 3"/>
    <neighbor left="living-rug" right="living-bookcase 3"/>
    <neighbor left="living-sofa" right="living-bookcase"/>
    <neighbor left="living-sofa" right="living-plant"/>
    <neighbor left="living-sofa 1" right="living-bookcase 3"/>
    <neighbor left="living-sofa 3" right="living-sofa 1"/>
    <neighbor left="living-sofa 3" right="living-bookcase 1"/>
    <neighbor left="living-sofa 3" right="living-plant 1"/>
    <neighbor left="living-sofa 3" right="bedroom-wall 1"/>
    <neighbor left="living-sofa 3" right="bedroom-corner 1"/>
    <neighbor left="living-sofa 3" right="bedroom-corner-door 2"/>
    <neighbor left="living-sofa 3" right="bedroom-bed 1"/>
    <neighbor left="living-sofa 3" right="bedroom-desk 1"/>
    <neighbor left="living-sofa 3" right="bedroom-cot 1"/>
    <neighbor left="living-sofa 3" right="bath-wall 1"/>
    <neighbor left="living-sofa 3" right="bath-corner 1"/>
    <neighbor left="living-sofa 3" right="bath-corner-door 2"/>
    <neighbor left="living-sofa 3" right="bath-tub 1"/>
    <neighbor left="living-sofa 3" right="bath-toilet 1"/>
    <neighbor left="living-sofa 3" right="bath-basin 1"/>
    <neighbor left="living-sofa 3" right="kitchen-wall 1"/>
    <neighbor left="living-sofa 3" right="kitchen-corner 1"/>
    <neighbor left="living-sofa 3" right="kitchen-corner-doorway 2"/>
    <neighbor left="living-sofa 3" right="kitchen-stove 1"/>
    <neighbor left="living-sofa 3" right="kitchen-sink 1"/>
    <neighbor left="living-sofa 3" right="kitchen-fridge 1"/>
    <neighbor left="living-sofa 3" right="garden-wall 1"/>
    <neighbor left="living-sofa 3" right="garden-corner 1"/>
    <neighbor left="living-sofa 3" right="garden-corner-doorway 2"/>
    <neighbor left="living-sofa 3" right="garden-flower-bed 1"/>
    <neighbor left="living-sofa 3" right="garden-shrub 1"/>
    <neighbor left="living-bookcase" right="living-plant"/>
    <neighbor left="living-bookcase 3" right="living-bookcase 1"/>
    <neighbor left="living-bookcase 3" right="living-plant 1"/>
    <neighbor left="living-bookcase 3" right="bedroom-wall 1"/>
    <neighbor left="living-bookcase 3" right="bedroom-corner 1"/>
    <neighbor left="living-bookcase 3" right="bedroom-corner-door 2"/>
    <neighbor left="living-bookcase 3" right="bedroom-bed 1"/>
    <neighbor left="living-bookcase 3" right="bedroom-desk 1"/>
    <neighbor left="living-bookcase 3" right="bedroom-cot 1"/>
    <neighbor left="living-bookcase 3" right="bath-wall 1"/>
    <neighbor left="living-bookcase 3" right="bath-corner 1"/>
    <neighbor left="living-bookcase 3" right="bath-corner-door 2"/>
    <neighbor left="living-bookcase 3" right="bath-tub 1"/>
    <neighbor left="living-bookcase 3" right="bath-toilet 1"/>
    <neighbor left="living-bookcase 3" right="bath-basin 1"/>
    <neighbor left="living-bookcase 3" right="kitchen-wall 1"/>
    <neighbor left="living-bookcase 3" right="kitchen-corner 1"/>
    <neighbor left="living-bookcase 3" right="kitchen-corner-doorway 2"/>
    <neighbor left="living-bookcase 3" right="kitchen-stove 1"/>
    <neighbor left="living-bookcase 3" right="kitchen-sink 1"/>
    <neighbor left="living-bookcase 3" right="kitchen-fridge 1"/>
    <neighbor left="living-bookcase 3" right="garden-wall 1"/>
    <neighbor left="living-bookcase 3" right="garden-corner 1"/>
    <neighbor left="living-bookcase 3" right="garden-corner-doorway 2"/>
    <neighbor left="living-bookcase 3" right="garden-flower-bed 1"/>
    <neighbor left="living-bookcase 3" right="garden-shrub 1"/>
    <neighbor left="living-plant" right="living-plant 1"/>
    <neighbor left="living-plant" right="living-plant 2"/>
    <neighbor left="living-plant" right="bedroom-wall 1"/>
    <neighbor left="living-plant" right="bedroom-corner 1"/>
    <neighbor left="living-plant" right="bedroom-corner 2"/>
    <neighbor left="living-plant" right="bedroom-corner-door 2"/>
    <neighbor left="living-plant" right="bedroom-corner-door 4"/>
    <neighbor left="living-plant" right="bedroom-bed 1"/>
    <neighbor left="living-plant" right="bedroom-desk 1"/>
    <neighbor left="living-plant" right="bedroom-cot 1"/>
    <neighbor left="living-plant" right="bedroom-cot 2"/>
    <neighbor left="living-plant" right="bath-wall 1"/>
    <neighbor left="living-plant" right="bath-corner 1"/>
    <neighbor left="living-plant" right="bath-corner 2"/>
    <neighbor left="living-plant" right="bath-corner-door 2"/>
    <neighbor left="living-plant" right="bath-corner-door 4"/>
    <neighbor left="living-plant" right="bath-tub 1"/>
    <neighbor left="living-plant" right="bath-tub 2"/>
    <neighbor left="living-plant" right="bath-toilet 1"/>
    <neighbor left="living-plant" right="bath-toilet 2"/>
    <neighbor left="living-plant" right="bath-basin 1"/>
    <neighbor left="living-plant" right="kitchen-wall 1"/>
    <neighbor left="living-plant" right="kitchen-corner 1"/>
    <neighbor left="living-plant" right="kitchen-corner 2"/>
    <neighbor left="living-plant" right="kitchen-corner-doorway 2"/>
    <neighbor left="living-plant" right="kitchen-corner-doorway 4"/>
    <neighbor left="living-plant" right="kitchen-stove 1"/>
    <neighbor left="living-plant" right="kitchen-sink 1"/>
    <neighbor left="living-plant" right="kitchen-fridge 1"/>
    <neighbor left="living-plant" right="kitchen-fridge 2"/>
    <neighbor left="living-plant" right="garden-wall 1"/>
    <neighbor left="living-plant" right="garden-corner 1"/>
    <neighbor left="living-plant" right="garden-corner 2"/>
    <neighbor left="living-plant" right="garden-corner-doorway 2"/>
    <neighbor left="living-plant" right="garden-corner-doorway 4"/>
    <neighbor left="living-plant" right="garden-flower-bed 1"/>
    <neighbor left="living-plant" right="garden-shrub 1"/>
    <neighbor left="living-plant" right="garden-shrub 2"/>
    <neighbor left="bedroom-floor" right="bedroom-floor"/>
    <neighbor left="bedroom-floor" right="bedroom-wall 3"/>
    <neighbor left="bedroom-floor" right="bedroom-door 3"/>
    <neighbor left="bedroom-floor" right="bedroom-window 3"/>
    <neighbor left="bedroom-floor" right="bedroom-bed 3"/>
    <neighbor left="bedroom-floor" right="bedroom-desk 3"/>
    <neighbor left="bedroom-wall" right="bedroom-wall"/>
    <neighbor left="bedroom-wall" right="bedroom-corner"/>
    <neighbor left="bedroom-wall" right="bedroom-door"/>
    <neighbor left="bedroom-wall" right="bedroom-door 4"/>
    <neighbor left="bedroom-wall" right="bedroom-corner-door"/>
    <neighbor left="bedroom-wall" right="bedroom-corner-door 5"/>
    <neighbor left="bedroom-wall" right="bedroom-window"/>
    <neighbor left="bedroom-wall" right="bedroom-bed"/>
    <neighbor left="bedroom-wall" right="bedroom-desk"/>
    <neighbor left="bedroom-wall" right="bedroom-cot"/>
    <neighbor left="bedroom-wall 1" right="bedroom-wall 3"/>
    <neighbor left="bedroom-wall 1" right="bedroom-door 3"/>
    <neighbor left="bedroom-wall 1" right="bedroom-window 3"/>
    <neighbor left="bedroom-wall 1" right="bedroom-bed 3"/>
    <neighbor left="bedroom-wall 1" right="bedroom-desk 3"/>
    <neighbor left="bedroom-wall 3" right="bedroom-wall 1"/>
    <neighbor left="bedroom-wall 3" right="bedroom-corner 1"/>
    <neighbor left="bedroom-wall 3" right="bedroom-corner-door 2"/>
    <neighbor left="bedroom-wall 3" right="bedroom-bed 1"/>
    <neighbor left="bedroom-wall 3" right="bedroom-desk 1"/>
    <neighbor left="bedroom-wall 3" right="bedroom-cot 1"/>
    <neighbor left="bedroom-wall 3" right="bath-wall 1"/>
    <neighbor left="bedroom-wall 3" right="bath-corner 1"/>
    <neighbor left="bedroom-wall 3" right="bath-corner-door 2"/>
    <neighbor left="bedroom-wall 3" right="bath-tub 1"/>
    <neighbor left="bedroom-wall 3" right="bath-toilet 1"/>
    <neighbor left="bedroom-wall 3" right="bath-basin 1"/>
    <neighbor left="bedroom-wall 3" right="kitchen-wall 1"/>
    <neighbor left="bedroom-wall 3" right="kitchen-corner 1"/>
    <neighbor left="bedroom-wall 3" right="kitchen-corner-doorway 2"/>
    <neighbor left="bedroom-wall 3" right="kitchen-stove 1"/>
    <neighbor left="bedroom-wall 3" right="kitchen-sink 1"/>
    <neighbor left="bedroom-wall 3" right="kitchen-fridge 1"/>
    <neighbor left="bedroom-wall 3" right="garden-wall 1"/>
    <neighbor left="bedroom-wall 3" right="garden-corner 1"/>
    <neighbor left="bedroom-wall 3" right="garden-corner-doorway 2"/>
    <neighbor left="bedroom-wall 3" right="garden-flower-bed 1"/>
    <neighbor left="bedroom-wall 3" right="garden-shrub 1"/>
    <neighbor left="bedroom-corner" right="bedroom-corner 1"/>
    <neighbor left="bedroom-corner" right="bedroom-corner 2"/>
    <neighbor left="bedroom-corner" right="bedroom-corner-door 2"/>
    <neighbor left="bedroom-corner" right="bedroom-corner-door 4"/>
    <neighbor left="bedroom-corner" right="bedroom-bed 1"/>
    <neighbor left="bedroom-corner" right="bedroom-desk 1"/>
    <neighbor left="bedroom-corner" right="bedroom-cot 1"/>
    <neighbor left="bedroom-corner" right="bedroom-cot 2"/>
    <neighbor left="bedroom-corner" right="bath-wall 1"/>
    <neighbor left="bedroom-corner" right="bath-corner 1"/>
    <neighbor left="bedroom-corner" right="bath-corner 2"/>
    <neighbor left="bedroom-corner" right="bath-corner-door 2"/>
    <neighbor left="bedroom-corner" right="bath-corner-door 4"/>
    <neighbor left="bedroom-corner" right="bath-tub 1"/>
    <neighbor left="bedroom-corner" right="bath-tub 2"/>
    <neighbor left="bedroom-corner" right="bath-toilet 1"/>
    <neighbor left="bedroom-corner" right="bath-toilet 2"/>
    <neighbor left="bedroom-corner" right="bath-basin 1"/>
    <neighbor left="bedroom-corner" right="kitchen-wall 1"/>
    <neighbor left="bedroom-corner" right="kitchen-corner 1"/>
    <neighbor left="bedroom-corner" right="kitchen-corner 2"/>
    <neighbor left="bedroom-corner" right="kitchen-corner-doorway 2"/>
    <neighbor left="bedroom-corner" right="kitchen-corner-doorway 4"/>
    <neighbor left="bedroom-corner" right="kitchen-stove 1"/>
    <neighbor left="bedroom-corner" right="kitchen-sink 1"/>
    <neighbor left="bedroom-corner" right="kitchen-fridge 1"/>
    <neighbor left="bedroom-corner" right="kitchen-fridge 2"/>
    <neighbor left="bedroom-corner" right="garden-wall 1"/>
    <neighbor left="bedroom-corner" right="garden-corner 1"/>
    <neighbor left="bedroom-corner" right="garden-corner 2"/>
    <neighbor left="bedroom-corner" right="garden-corner-doorway 2"/>
    <neighbor left="bedroom-corner" right="garden-corner-doorway 4"/>
    <neighbor left="bedroom-corner" right="garden-flower-bed 1"/>
    <neighbor left="bedroom-corner" right="garden-shrub 1"/>
    <neighbor left="bedroom-corner" right="garden-shrub 2"/>
    <neighbor left="bedroom-corner 1" right="bedroom-corner"/>
    <neighbor left="bedroom-corner 1" right="bedroom-door"/>
    <neighbor left="bedroom-corner 1" right="bedroom-door 4"/>
    <neighbor left="bedroom-corner 1" right="bedroom-corner-door"/>
    <neighbor left="bedroom-corner 1" right="bedroom-corner-door 5"/>
    <neighbor left="bedroom-corner 1" right="bedroom-window"/>
    <neighbor left="bedroom-corner 1" right="bedroom-bed"/>
    <neighbor left="bedroom-corner 1" right="bedroom-desk"/>
    <neighbor left="bedroom-corner 1" right="bedroom-cot"/>
    <neighbor left="bedroom-door" right="bedroom-window"/>
    <neighbor left="bedroom-door" right="bedroom-bed"/>
    <neighbor left="bedroom-door" right="bedroom-desk"/>
    <neighbor left="bedroom-door" right="bedroom-cot"/>
    <neighbor left="bedroom-door 1" right="bedroom-window 3"/>
    <neighbor left="bedroom-door 1" right="bedroom-bed 3"/>
    <neighbor left="bedroom-door 1" right="bedroom-desk 3"/>
    <neighbor left="bedroom-door 2" right="bedroom-window 2"/>
    <neighbor left="bedroom-door 2" right="bedroom-bed 2"/>
    <neighbor left="bedroom-door 2" right="bedroom-desk 2"/>
    <neighbor left="bedroom-door 2" right="bedroom-cot 3"/>
    <neighbor left="bedroom-door 3" right="kitchen-doorway 1"/>
    <neighbor left="bedroom-door 3" right="kitchen-corner-doorway 1"/>
    <neighbor left="bedroom-door 3" right="kitchen-corner-doorway 7"/>
    <neighbor left="bedroom-corner-door" right="bedroom-corner-door 2"/>
    <neighbor left="bedroom-corner-door" right="bedroom-corner-door 4"/>
    <neighbor left="bedroom-corner-door" right="bedroom-bed 1"/>
    <neighbor left="bedroom-corner-door" right="bedroom-desk 1"/>
    <neighbor left="bedroom-corner-door" right="bedroom-cot 1"/>
    <neighbor left="bedroom-corner-door" right="bedroom-cot 2"/>
    <neighbor left="bedroom-corner-door" right="bath-wall 1"/>
    <neighbor left="bedroom-corner-door" right="bath-corner 1"/>
    <neighbor left="bedroom-corner-door" right="bath-corner 2"/>
    <neighbor left="bedroom-corner-door" right="bath-corner-door 2"/>
    <neighbor left="bedroom-corner-door" right="bath-corner-door 4"/>
    <neighbor left="bedroom-corner-door" right="bath-tub 1"/>
    <neighbor left="bedroom-corner-door" right="bath-tub 2"/>
    <neighbor left="bedroom-corner-door" right="bath-toilet 1"/>
    <neighbor left="bedroom-corner-door" right="bath-toilet 2"/>
    <neighbor left="bedroom-corner-door" right="bath-basin 1"/>
    <neighbor left="bedroom-corner-door" right="kitchen-wall 1"/>
    <neighbor left="bedroom-corner-door" right="kitchen-corner 1"/>
    <neighbor left="bedroom-corner-door" right="kitchen-corner 2"/>
    <neighbor left="bedroom-corner-door" right="kitchen-corner-doorway 2"/>
    <neighbor left="bedroom-corner-door" right="kitchen-corner-doorway 4"/>
    <neighbor left="bedroom-corner-door" right="kitchen-stove 1"/>
    <neighbor left="bedroom-corner-door" right="kitchen-sink 1"/>
    <neighbor left="bedroom-corner-door" right="kitchen-fridge 1"/>
    <neighbor left="bedroom-corner-door" right="kitchen-fridge 2"/>
    <neighbor left="bedroom-corner-door" right="garden-wall 1"/>
    <neighbor left="bedroom-corner-door" right="garden-corner 1"/>
    <neighbor left="bedroom-corner-door" right="garden-corner 2"/>
    <neighbor left="bedroom-corner-door" right="garden-corner-doorway 2"/>
    <neighbor left="bedroom-corner-door" right="garden-corner-doorway 4"/>
    <neighbor left="bedroom-corner-door" right="garden-flower-bed 1"/>
    <neighbor left="bedroom-corner-door" right="garden-shrub 1"/>
    <neighbor left="bedroom-corner-door" right="garden-shrub 2"/>
    <neighbor left="bedroom-corner-door 1" right="bedroom-window"/>
    <neighbor left="bedroom-corner-door 1" right="bedroom-bed"/>
    <neighbor left="bedroom-corner-door 1" right="bedroom-desk"/>
    <neighbor left="bedroom-corner-door 1" right="bedroom-cot"/>
    <neighbor left="bedroom-corner-door 2" right="bedroom-window 2"/>
    <neighbor left="bedroom-corner-door 2" right="bedroom-bed 2"/>
    <neighbor left="bedroom-corner-door 2" right="bedroom-desk 2"/>
    <neighbor left="bedroom-corner-door 2" right="bedroom-cot 3"/>
    <neighbor left="bedroom-corner-door 3" right="kitchen-doorway 1"/>
    <neighbor left="bedroom-corner-door 3" right="kitchen-corner-doorway 1"/>
    <neighbor left="bedroom-corner-door 3" right="kitchen-corner-doorway 7"/>
    <neighbor left="bedroom-window" right="bedroom-bed"/>
    <neighbor left="bedroom-window" right="bedroom-desk"/>
    <neighbor left="bedroom-window" right="bedroom-cot"/>
    <neighbor left="bedroom-window 1" right="bedroom-bed 3"/>
    <neighbor left="bedroom-window 1" right="bedroom-desk 3"/>
    <neighbor left="bedroom-window 3" right="garden-window 1"/>
    <neighbor left="bedroom-bed" right="bedroom-desk"/>
    <neighbor left="bedroom-bed" right="bedroom-cot"/>
    <neighbor left="bedroom-bed 1" right="bedroom-desk 3"/>
    <neighbor left="bedroom-bed 3" right="bedroom-bed 1"/>
    <neighbor left="bedroom-bed 3" right="bedroom-desk 1"/>
    <neighbor left="bedroom-bed 3" right="bedroom-cot 1"/>
    <neighbor left="bedroom-bed 3" right="bath-wall 1"/>
    <neighbor left="bedroom-bed 3" right="bath-corner 1"/>
    <neighbor left="bedroom-bed 3" right="bath-corner-door 2"/>
    <neighbor left="bedroom-bed 3" right="bath-tub 1"/>
    <neighbor left="bedroom-bed 3" right="bath-toilet 1"/>
    <neighbor left="bedroom-bed 3" right="bath-basin 1"/>
    <neighbor left="bedroom-bed 3" right="kitchen-wall 1"/>
    <neighbor left="bedroom-bed 3" right="kitchen-corner 1"/>
    <neighbor left="bedroom-bed 3" right="kitchen-corner-doorway 2"/>
    <neighbor left="bedroom-bed 3" right="kitchen-stove 1"/>
    <neighbor left="bedroom-bed 3" right="kitchen-sink 1"/>
    <neighbor left="bedroom-bed 3" right="kitchen-fridge 1"/>
    <neighbor left="bedroom-bed 3" right="garden-wall 1"/>
    <neighbor left="bedroom-bed 3" right="garden-corner 1"/>
    <neighbor left="bedroom-bed 3" right="garden-corner-doorway 2"/>
    <neighbor left="bedroom-bed 3" right="garden-flower-bed 1"/>
    <neighbor left="bedroom-bed 3" right="garden-shrub 1"/>
    <neighbor left="bedroom-desk" right="bedroom-cot"/>
    <neighbor left="bedroom-desk 3" right="bedroom-desk 1"/>
    <neighbor left="bedroom-desk 3" right="bedroom-cot 1"/>
    <neighbor left="bedroom-desk 3" right="bath-wall 1"/>
    <neighbor left="bedroom-desk 3" right="bath-corner 1"/>
    <neighbor left="bedroom-desk 3" right="bath-corner-door 2"/>
    <neighbor left="bedroom-desk 3" right="bath-tub 1"/>
    <neighbor left="bedroom-desk 3" right="bath-toilet 1"/>
    <neighbor left="bedroom-desk 3" right="bath-basin 1"/>
    <neighbor left="bedroom-desk 3" right="kitchen-wall 1"/>
    <neighbor left="bedroom-desk 3" right="kitchen-corner 1"/>
    <neighbor left="bedroom-desk 3" right="kitchen-corner-doorway 2"/>
    <neighbor left="bedroom-desk 3" right="kitchen-stove 1"/>
    <neighbor left="bedroom-desk 3" right="kitchen-sink 1"/>
    <neighbor left="bedroom-desk 3" right="kitchen-fridge 1"/>
    <neighbor left="bedroom-desk 3" right="garden-wall 1"/>
    <neighbor left="bedroom-desk 3" right="garden-corner 1"/>
    <neighbor left="bedroom-desk 3" right="garden-corner-doorway 2"/>
    <neighbor left="bedroom-desk 3" right="garden-flower-bed 1"/>
    <neighbor left="bedroom-desk 3" right="garden-shrub 1"/>
    <neighbor left="bedroom-cot" right="bedroom-cot 1"/>
    <neighbor left="bedroom-cot" right="bedroom-cot 2"/>
    <neighbor left="bedroom-cot" right="bath-wall 1"/>
    <neighbor left="bedroom-cot" right="bath-corner 1"/>
    <neighbor left="bedroom-cot" right="bath-corner 2"/>
    <neighbor left="bedroom-cot" right="bath-corner-door 2"/>
    <neighbor left="bedroom-cot" right="bath-corner-door 4"/>
    <neighbor left="bedroom-cot" right="bath-tub 1"/>
    <neighbor left="bedroom-cot" right="bath-tub 2"/>
    <neighbor left="bedroom-cot" right="bath-toilet 1"/>
    <neighbor left="bedroom-cot" right="bath-toilet 2"/>
    <neighbor left="bedroom-cot" right="bath-basin 1"/>
    <neighbor left="bedroom-cot" right="kitchen-wall 1"/>
    <neighbor left="bedroom-cot" right="kitchen-corner 1"/>
    <neighbor left="bedroom-cot" right="kitchen-corner 2"/>
    <neighbor left="bedroom-cot" right="kitchen-corner-doorway 2"/>
    <neighbor left="bedroom-cot" right="kitchen-corner-doorway 4"/>
    <neighbor left="bedroom-cot" right="kitchen-stove 1"/>
    <neighbor left="bedroom-cot" right="kitchen-sink 1"/>
    <neighbor left="bedroom-cot" right="kitchen-fridge 1"/>
    <neighbor left="bedroom-cot" right="kitchen-fridge 2"/>
    <neighbor left="bedroom-cot" right="garden-wall 1"/>
    <neighbor left="bedroom-cot" right="garden-corner 1"/>
    <neighbor left="bedroom-cot" right="garden-corner 2"/>
    <neighbor left="bedroom-cot" right="garden-corner-doorway 2"/>
    <neighbor left="bedroom-cot" right="garden-corner-doorway 4"/>
    <neighbor left="bedroom-cot" right="garden-flower-bed 1"/>
    <neighbor left="bedroom-cot" right="garden-shrub 1"/>
    <neighbor left="bedroom-cot" right="garden-shrub 2"/>
    <neighbor left="bath-floor" right="bath-floor"/>
    <neighbor left="bath-floor" right="bath-wall 3"/>
    <neighbor left="bath-floor" right="bath-door 3"/>
    <neighbor left="bath-floor" right="bath-basin 3"/>
    <neighbor left="bath-wall" right="bath-wall"/>
    <neighbor left="bath-wall" right="bath-corner"/>
    <neighbor left="bath-wall" right="bath-door"/>
    <neighbor left="bath-wall" right="bath-door 4"/>
    <neighbor left="bath-wall" right="bath-corner-door"/>
    <neighbor left="bath-wall" right="bath-corner-door 5"/>
    <neighbor left="bath-wall" right="bath-tub"/>
    <neighbor left="bath-wall" right="bath-toilet"/>
    <neighbor left="bath-wall" right="bath-basin"/>
    <neighbor left="bath-wall 1" right="bath-wall 3"/>
    <neighbor left="bath-wall 1" right="bath-door 3"/>
    <neighbor left="bath-wall 1" right="bath-basin 3"/>
    <neighbor left="bath-wall 3" right="bath-wall 1"/>
    <neighbor left="bath-wall 3" right="bath-corner 1"/>
    <neighbor left="bath-wall 3" right="bath-corner-door 2"/>
    <neighbor left="bath-wall 3" right="bath-tub 1"/>
    <neighbor left="bath-wall 3" right="bath-toilet 1"/>
    <neighbor left="bath-wall 3" right="bath-basin 1"/>
    <neighbor left="bath-wall 3" right="kitchen-wall 1"/>
    <neighbor left="bath-wall 3" right="kitchen-corner 1"/>
    <neighbor left="bath-wall 3" right="kitchen-corner-doorway 2"/>
    <neighbor left="bath-wall 3" right="kitchen-stove 1"/>
    <neighbor left="bath-wall 3" right="kitchen-sink 1"/>
    <neighbor left="bath-wall 3" right="kitchen-fridge 1"/>
    <neighbor left="bath-wall 3" right="garden-wall 1"/>
    <neighbor left="bath-wall 3" right="garden-corner 1"/>
    <neighbor left="bath-wall 3" right="garden-corner-doorway 2"/>
    <neighbor left="bath-wall 3" right="garden-flower-bed 1"/>
    <neighbor left="bath-wall 3" right="garden-shrub 1"/>
    <neighbor left="bath-corner" right="bath-corner 1"/>
    <neighbor left="bath-corner" right="bath-corner 2"/>
    <neighbor left="bath-corner" right="bath-corner-door 2"/>
    <neighbor left="bath-corner" right="bath-corner-door 4"/>
    <neighbor left="bath-corner" right="bath-tub 1"/>
    <neighbor left="bath-corner" right="bath-tub 2"/>
    <neighbor left="bath-corner" right="bath-toilet 1"/>
    <neighbor left="bath-corner" right="bath-toilet 2"/>
    <neighbor left="bath-corner" right="bath-basin 1"/>
    <neighbor left="bath-corner" right="kitchen-wall 1"/>
    <neighbor left="bath-corner" right="kitchen-corner 1"/>
    <neighbor left="bath-corner" right="kitchen-corner 2"/>
    <neighbor left="bath-corner" right="kitchen-corner-doorway 2"/>
    <neighbor left="bath-corner" right="kitchen-corner-doorway 4"/>
    <neighbor left="bath-corner" right="kitchen-stove 1"/>
    <neighbor left="bath-corner" right="kitchen-sink 1"/>
    <neighbor left="bath-corner" right="kitchen-fridge 1"/>
    <neighbor left="bath-corner" right="kitchen-fridge 2"/>
    <neighbor left="bath-corner" right="garden-wall 1"/>
    <neighbor left="bath-corner" right="garden-corner 1"/>
    <neighbor left="bath-corner" right="garden-corner 2"/>
    <neighbor left="bath-corner" right="garden-corner-doorway 2"/>
    <neighbor left="bath-corner" right="garden-corner-doorway 4"/>
    <neighbor left="bath-corner" right="garden-flower-bed 1"/>
    <neighbor left="bath-corner" right="garden-shrub 1"/>
    <neighbor left="bath-corner" right="garden-shrub 2"/>
    <neighbor left="bath-corner 1" right="bath-corner"/>
    <neighbor left="bath-corner 1" right="bath-door"/>
    <neighbor left="bath-corner 1" right="bath-door 4"/>
    <neighbor left="bath-corner 1" right="bath-corner-door"/>
    <neighbor left="bath-corner 1" right="bath-corner-door 5"/>
    <neighbor left="bath-corner 1" right="bath-tub"/>
    <neighbor left="bath-corner 1" right="bath-toilet"/>
    <neighbor left="bath-corner 1" right="bath-basin"/>
    <neighbor left="bath-door" right="bath-tub"/>
    <neighbor left="bath-door" right="bath-toilet"/>
    <neighbor left="bath-door" right="bath-basin"/>
    <neighbor left="bath-door 1" right="bath-basin 3"/>
    <neighbor left="bath-door 2" right="bath-tub 3"/>
    <neighbor left="bath-door 2" right="bath-toilet 3"/>
    <neighbor left="bath-door 2" right="bath-basin 2"/>
    <neighbor left="bath-door 3" right="kitchen-doorway 1"/>
    <neighbor left="bath-door 3" right="kitchen-corner-doorway 1"/>
    <neighbor left="bath-door 3" right="kitchen-corner-doorway 7"/>
    <neighbor left="bath-corner-door" right="bath-corner-door 2"/>
    <neighbor left="bath-corner-door" right="bath-corner-door 4"/>
    <neighbor left="bath-corner-door" right="bath-tub 1"/>
    <neighbor left="bath-corner-door" right="bath-tub 2"/>
    <neighbor left="bath-corner-door" right="bath-toilet 1"/>
    <neighbor left="bath-corner-door" right="bath-toilet 2"/>
    <neighbor left="bath-corner-door" right="bath-basin 1"/>
    <neighbor left="bath-corner-door" right="kitchen-wall 1"/>
    <neighbor left="bath-corner-door" right="kitchen-corner 1"/>
    <neighbor left="bath-corner-door" right="kitchen-corner 2"/>
    <neighbor left="bath-corner-door" right="kitchen-corner-doorway 2"/>
    <neighbor left="bath-corner-door" right="kitchen-corner-doorway 4"/>
    <neighbor left="bath-corner-door" right="kitchen-stove 1"/>
    <neighbor left="bath-corner-door" right="kitchen-sink 1"/>
    <neighbor left="bath-corner-door" right="kitchen-fridge 1"/>
    <neighbor left="bath-corner-door" right="kitchen-fridge 2"/>
    <neighbor left="bath-corner-door" right="garden-wall 1"/>
    <neighbor left="bath-corner-door" right="garden-corner 1"/>
    <neighbor left="bath-corner-door" right="garden-corner 2"/>
    <neighbor left="bath-corner-door" right="garden-corner-doorway 2"/>
    <neighbor left="bath-corner-door" right="garden-corner-doorway 4"/>
    <neighbor left="bath-corner-door" right="garden-flower-bed 1"/>
    <neighbor left="bath-corner-door" right="garden-shrub 1"/>
    <neighbor left="bath-corner-door" right="garden-shrub 2"/>
    <neighbor left="bath-corner-door 1" right="bath-tub"/>
    <neighbor left="bath-corner-door 1" right="bath-toilet"/>
    <neighbor left="bath-corner-door 1" right="bath-basin"/>
    <neighbor left="bath-corner-door 2" right="bath-tub 3"/>
    <neighbor left="bath-corner-door 2" right="bath-toilet 3"/>
    <neighbor left="bath-corner-door 2" right="bath-basin 2"/>
    <neighbor left="bath-corner-door 3" right="kitchen-doorway 1"/>
    <neighbor left="bath-corner-door 3" right="kitchen-corner-doorway 1"/>
    <neighbor left="bath-corner-door 3" right="kitchen-corner-doorway 7"/>
    <neighbor left="bath-tub" right="bath-tub 1"/>
    <neighbor left="bath-tub" right="bath-tub 2"/>
    <neighbor left="bath-tub" right="bath-toilet 1"/>
    <neighbor left="bath-tub" right="bath-toilet 2"/>
    <neighbor left="bath-tub" right="bath-basin 1"/>
    <neighbor left="bath-tub" right="kitchen-wall 1"/>
    <neighbor left="bath-tub" right="kitchen-corner 1"/>
    <neighbor left="bath-tub" right="kitchen-corner 2"/>
    <neighbor left="bath-tub" right="kitchen-corner-doorway 2"/>
    <neighbor left="bath-tub" right="kitchen-corner-doorway 4"/>
    <neighbor left="bath-tub" right="kitchen-stove 1"/>
    <neighbor left="bath-tub" right="kitchen-sink 1"/>
    <neighbor left="bath-tub" right="kitchen-fridge 1"/>
    <neighbor left="bath-tub" right="kitchen-fridge 2"/>
    <neighbor left="bath-tub" right="garden-wall 1"/>
    <neighbor left="bath-tub" right="garden-corner 1"/>
    <neighbor left="bath-tub" right="garden-corner 2"/>
    <neighbor left="bath-tub" right="garden-corner-doorway 2"/>
    <neighbor left="bath-tub" right="garden-corner-doorway 4"/>
    <neighbor left="bath-tub" right="garden-flower-bed 1"/>
    <neighbor left="bath-tub" right="garden-shrub 1"/>
    <neighbor left="bath-tub" right="garden-shrub 2"/>
    <neighbor left="bath-tub 1" right="bath-toilet"/>
    <neighbor left="bath-tub 1" right="bath-basin"/>
    <neighbor left="bath-toilet" right="bath-toilet 1"/>
    <neighbor left="bath-toilet" right="bath-toilet 2"/>
    <neighbor left="bath-toilet" right="bath-basin 1"/>
    <neighbor left="bath-toilet" right="kitchen-wall 1"/>
    <neighbor left="bath-toilet" right="kitchen-corner 1"/>
    <neighbor left="bath-toilet" right="kitchen-corner 2"/>
    <neighbor left="bath-toilet" right="kitchen-corner-doorway 2"/>
    <neighbor left="bath-toilet" right="kitchen-corner-doorway 4"/>
    <neighbor left="bath-toilet" right="kitchen-stove 1"/>
    <neighbor left="bath-toilet" right="kitchen-sink 1"/>
    <neighbor left="bath-toilet" right="kitchen-fridge 1"/>
    <neighbor left="bath-toilet" right="kitchen-fridge 2"/>
    <neighbor left="bath-toilet" right="garden-wall 1"/>
    <neighbor left="bath-toilet" right="garden-corner 1"/>
    <neighbor left="bath-toilet" right="garden-corner 2"/>
    <neighbor left="bath-toilet" right="garden-corner-doorway 2"/>
    <neighbor left="bath-toilet" right="garden-corner-doorway 4"/>
    <neighbor left="bath-toilet" right="garden-flower-bed 1"/>
    <neighbor left="bath-toilet" right="garden-shrub 1"/>
    <neighbor left="bath-toilet" right="garden-shrub 2"/>
    <neighbor left="bath-toilet 1" right="bath-basin"/>
    <neighbor left="bath-basin 3" right="bath-basin 1"/>
    <neighbor left="bath-basin 3" right="kitchen-wall 1"/>
    <neighbor left="bath-basin 3" right="kitchen-corner 1"/>
    <neighbor left="bath-basin 3" right="kitchen-corner-doorway 2"/>
    <neighbor left="bath-basin 3" right="kitchen-stove 1"/>
    <neighbor left="bath-basin 3" right="kitchen-sink 1"/>
    <neighbor left="bath-basin 3" right="kitchen-fridge 1"/>
    <neighbor left="bath-basin 3" right="garden-wall 1"/>
    <neighbor left="bath-basin 3" right="garden-corner 1"/>
    <neighbor left="bath-basin 3" right="garden-corner-doorway 2"/>
    <neighbor left="bath-basin 3" right="garden-flower-bed 1"/>
    <neighbor left="bath-basin 3" right="garden-shrub 1"/>
    <neighbor left="kitchen-floor" right="kitchen-floor"/>
    <neighbor left="kitchen-floor" right="kitchen-wall 3"/>
    <neighbor left="kitchen-floor" right="kitchen-doorway 3"/>
    <neighbor left="kitchen-floor" right="kitchen-window 3"/>
    <neighbor left="kitchen-floor" right="kitchen-table"/>
    <neighbor left="kitchen-floor" right="kitchen-stove 3"/>
    <neighbor left="kitchen-floor" right="kitchen-sink 3"/>
    <neighbor left="kitchen-wall" right="kitchen-wall"/>
    <neighbor left="kitchen-wall" right="kitchen-corner"/>
    <neighbor left="kitchen-wall" right="kitchen-doorway"/>
    <neighbor left="kitchen-wall" right="kitchen-corner-doorway"/>
    <neighbor left="kitchen-wall" right="kitchen-corner-doorway 5"/>
    <neighbor left="kitchen-wall" right="kitchen-window"/>
    <neighbor left="kitchen-wall" right="kitchen-stove"/>
    <neighbor left="kitchen-wall" right="kitchen-sink"/>
    <neighbor left="kitchen-wall" right="kitchen-fridge"/>
    <neighbor left="kitchen-wall 1" right="kitchen-wall 3"/>
    <neighbor left="kitchen-wall 1" right="kitchen-doorway 3"/>
    <neighbor left="kitchen-wall 1" right="kitchen-window 3"/>
    <neighbor left="kitchen-wall 1" right="kitchen-table"/>
    <neighbor left="kitchen-wall 1" right="kitchen-stove 3"/>
    <neighbor left="kitchen-wall 1" right="kitchen-sink 3"/>
    <neighbor left="kitchen-wall 3" right="kitchen-wall 1"/>
    <neighbor left="kitchen-wall 3" right="kitchen-corner 1"/>
    <neighbor left="kitchen-wall 3" right="kitchen-corner-doorway 2"/>
    <neighbor left="kitchen-wall 3" right="kitchen-stove 1"/>
    <neighbor left="kitchen-wall 3" right="kitchen-sink 1"/>
    <neighbor left="kitchen-wall 3" right="kitchen-fridge 1"/>
    <neighbor left="kitchen-wall 3" right="garden-wall 1"/>
    <neighbor left="kitchen-wall 3" right="garden-corner 1"/>
    <neighbor left="kitchen-wall 3" right="garden-corner-doorway 2"/>
    <neighbor left="kitchen-wall 3" right="garden-flower-bed 1"/>
    <neighbor left="kitchen-wall 3" right="garden-shrub 1"/>
    <neighbor left="kitchen-corner" right="kitchen-corner 1"/>
    <neighbor left="kitchen-corner" right="kitchen-corner 2"/>
    <neighbor left="kitchen-corner" right="kitchen-corner-doorway 2"/>
    <neighbor left="kitchen-corner" right="kitchen-corner-doorway 4"/>
    <neighbor left="kitchen-corner" right="kitchen-stove 1"/>
    <neighbor left="kitchen-corner" right="kitchen-sink 1"/>
    <neighbor left="kitchen-corner" right="kitchen-fridge 1"/>
    <neighbor left="kitchen-corner" right="kitchen-fridge 2"/>
    <neighbor left="kitchen-corner" right="garden-wall 1"/>
    <neighbor left="kitchen-corner" right="garden-corner 1"/>
    <neighbor left="kitchen-corner" right="garden-corner 2"/>
    <neighbor left="kitchen-corner" right="garden-corner-doorway 2"/>
    <neighbor left="kitchen-corner" right="garden-corner-doorway 4"/>
    <neighbor left="kitchen-corner" right="garden-flower-bed 1"/>
    <neighbor left="kitchen-corner" right="garden-shrub 1"/>
    <neighbor left="kitchen-corner" right="garden-shrub 2"/>
    <neighbor left="kitchen-corner 1" right="kitchen-corner"/>
    <neighbor left="kitchen-corner 1" right="kitchen-doorway"/>
    <neighbor left="kitchen-corner 1" right="kitchen-corner-doorway"/>
    <neighbor left="kitchen-corner 1" right="kitchen-corner-doorway 5"/>
    <neighbor left="kitchen-corner 1" right="kitchen-window"/>
    <neighbor left="kitchen-corner 1" right="kitchen-stove"/>
    <neighbor left="kitchen-corner 1" right="kitchen-sink"/>
    <neighbor left="kitchen-corner 1" right="kitchen-fridge"/>
    <neighbor left="kitchen-doorway" right="kitchen-window"/>
    <neighbor left="kitchen-doorway" right="kitchen-stove"/>
    <neighbor left="kitchen-doorway" right="kitchen-sink"/>
    <neighbor left="kitchen-doorway" right="kitchen-fridge"/>
    <neighbor left="kitchen-doorway 1" right="kitchen-window 3"/>
    <neighbor left="kitchen-doorway 1" right="kitchen-table"/>
    <neighbor left="kitchen-doorway 1" right="kitchen-stove 3"/>
    <neighbor left="kitchen-doorway 1" right="kitchen-sink 3"/>
    <neighbor left="kitchen-doorway 3" right="kitchen-doorway 1"/>
    <neighbor left="kitchen-doorway 3" right="kitchen-corner-doorway 1"/>
    <neighbor left="kitchen-doorway 3" right="garden-doorway 1"/>
    <neighbor left="kitchen-doorway 3" right="garden-corner-doorway 1"/>
    <neighbor left="kitchen-corner-doorway" right="kitchen-corner-doorway 2"/>
    <neighbor left="kitchen-corner-doorway" right="kitchen-corner-doorway 4"/>
    <neighbor left="kitchen-corner-doorway" right="kitchen-stove 1"/>
    <neighbor left="kitchen-corner-doorway" right="kitchen-sink 1"/>
    <neighbor left="kitchen-corner-doorway" right="kitchen-fridge 1"/>
    <neighbor left="kitchen-corner-doorway" right="kitchen-fridge 2"/>
    <neighbor left="kitchen-corner-doorway" right="garden-wall 1"/>
    <neighbor left="kitchen-corner-doorway" right="garden-corner 1"/>
    <neighbor left="kitchen-corner-doorway" right="garden-corner 2"/>
    <neighbor left="kitchen-corner-doorway" right="garden-corner-doorway 2"/>
    <neighbor left="kitchen-corner-doorway" right="garden-corner-doorway 4"/>
    <neighbor left="kitchen-corner-doorway" right="garden-flower-bed 1"/>
    <neighbor left="kitchen-corner-doorway" right="garden-shrub 1"/>
    <neighbor left="kitchen-corner-doorway" right="garden-shrub 2"/>
    <neighbor left="kitchen-corner-doorway 1" right="kitchen-window"/>
    <neighbor left="kitchen-corner-doorway 1" right="kitchen-stove"/>
    <neighbor left="kitchen-corner-doorway 1" right="kitchen-sink"/>
    <neighbor left="kitchen-corner-doorway 1" right="kitchen-fridge"/>
    <neighbor left="kitchen-corner-doorway 2" right="kitchen-window 2"/>
    <neighbor left="kitchen-corner-doorway 2" right="kitchen-stove 2"/>
    <neighbor left="kitchen-corner-doorway 2" right="kitchen-sink 2"/>
    <neighbor left="kitchen-corner-doorway 2" right="kitchen-fridge 3"/>
    <neighbor left="kitchen-corner-doorway 3" right="kitchen-corner-doorway 1"/>
    <neighbor left="kitchen-corner-doorway 3" right="kitchen-corner-doorway 7"/>
    <neighbor left="kitchen-corner-doorway 3" right="garden-doorway 1"/>
    <neighbor left="kitchen-corner-doorway 3" right="garden-corner-doorway 1"/>
    <neighbor left="kitchen-corner-doorway 3" right="garden-corner-doorway 7"/>
    <neighbor left="kitchen-window" right="kitchen-stove"/>
    <neighbor left="kitchen-window" right="kitchen-sink"/>
    <neighbor left="kitchen-window" right="kitchen-fridge"/>
    <neighbor left="kitchen-window 1" right="kitchen-table"/>
    <neighbor left="kitchen-window 1" right="kitchen-stove 3"/>
    <neighbor left="kitchen-window 1" right="kitchen-sink 3"/>
    <neighbor left="kitchen-window 3" right="garden-window 1"/>
    <neighbor left="kitchen-table" right="kitchen-stove 3"/>
    <neighbor left="kitchen-table" right="kitchen-sink 3"/>
    <neighbor left="kitchen-stove" right="kitchen-sink"/>
    <neighbor left="kitchen-stove" right="kitchen-fridge"/>
    <neighbor left="kitchen-stove 1" right="kitchen-sink 3"/>
    <neighbor left="kitchen-stove 3" right="kitchen-stove 1"/>
    <neighbor left="kitchen-stove 3" right="kitchen-sink 1"/>
    <neighbor left="kitchen-stove 3" right="kitchen-fridge 1"/>
    <neighbor left="kitchen-stove 3" right="garden-wall 1"/>
    <neighbor left="kitchen-stove 3" right="garden-corner 1"/>
    <neighbor left="kitchen-stove 3" right="garden-corner-doorway 2"/>
    <neighbor left="kitchen-stove 3" right="garden-flower-bed 1"/>
    <neighbor left="kitchen-stove 3" right="garden-shrub 1"/>
    <neighbor left="kitchen-sink" right="kitchen-fridge"/>
    <neighbor left="kitchen-sink 3" right="kitchen-sink 1"/>
    <neighbor left="kitchen-sink 3" right="kitchen-fridge 1"/>
    <neighbor left="kitchen-sink 3" right="garden-wall 1"/>
    <neighbor left="kitchen-sink 3" right="garden-corner 1"/>
    <neighbor left="kitchen-sink 3" right="garden-corner-doorway 2"/>
    <neighbor left="kitchen-sink 3" right="garden-flower-bed 1"/>
    <neighbor left="kitchen-sink 3" right="garden-shrub 1"/>
    <neighbor left="kitchen-fridge" right="kitchen-fridge 1"/>
    <neighbor left="kitchen-fridge" right="kitchen-fridge 2"/>
    <neighbor left="kitchen-fridge" right="garden-wall 1"/>
    <neighbor left="kitchen-fridge" right="garden-corner 1"/>
    <neighbor left="kitchen-fridge" right="garden-corner 2"/>
    <neighbor left="kitchen-fridge" right="garden-corner-doorway 2"/>
    <neighbor left="kitchen-fridge" right="garden-corner-doorway 4"/>
    <neighbor left="kitchen-fridge" right="garden-flower-bed 1"/>
    <neighbor left="kitchen-fridge" right="garden-shrub 1"/>
    <neighbor left="kitchen-fridge" right="garden-shrub 2"/>
    <neighbor left="garden-lawn" right="garden-lawn"/>
    <neighbor left="garden-lawn" right="garden-wall 3"/>
    <neighbor left="garden-lawn" right="garden-doorway 3"/>
    <neighbor left="garden-lawn" right="garden-window 3"/>
    <neighbor left="garden-lawn" right="garden-tree"/>
    <neighbor left="garden-lawn" right="garden-pond"/>
    <neighbor left="garden-lawn" right="garden-flower-bed 3"/>
    <neighbor left="garden-wall" right="garden-wall"/>
    <neighbor left="garden-wall" right="garden-corner"/>
    <neighbor left="garden-wall" right="garden-doorway"/>
    <neighbor left="garden-wall" right="garden-corner-doorway"/>
    <neighbor left="garden-wall" right="garden-corner-doorway 5"/>
    <neighbor left="garden-wall" right="garden-window"/>
    <neighbor left="garden-wall" right="garden-flower-bed"/>
    <neighbor left="garden-wall" right="garden-shrub"/>
    <neighbor left="garden-wall 1" right="garden-wall 3"/>
    <neighbor left="garden-wall 1" right="garden-doorway 3"/>
    <neighbor left="garden-wall 1" right="garden-window 3"/>
    <neighbor left="garden-wall 1" right="garden-tree"/>
    <neighbor left="garden-wall 1" right="garden-pond"/>
    <neighbor left="garden-wall 1" right="garden-flower-bed 3"/>
    <neighbor left="garden-wall 3" right="garden-wall 1"/>
    <neighbor left="garden-wall 3" right="garden-corner 1"/>
    <neighbor left="garden-wall 3" right="garden-corner-doorway 2"/>
    <neighbor left="garden-wall 3" right="garden-flower-bed 1"/>
    <neighbor left="garden-wall 3" right="garden-shrub 1"/>
    <neighbor left="garden-corner" right="garden-corner 1"/>
    <neighbor left="garden-corner" right="garden-corner 2"/>
    <neighbor left="garden-corner" right="garden-corner-doorway 2"/>
    <neighbor left="garden-corner" right="garden-corner-doorway 4"/>
    <neighbor left="garden-corner" right="garden-flower-bed 1"/>
    <neighbor left="garden-corner" right="garden-shrub 1"/>
    <neighbor left="garden-corner" right="garden-shrub 2"/>
    <neighbor left="garden-corner 1" right="garden-corner"/>
    <neighbor left="garden-corner 1" right="garden-doorway"/>
    <neighbor left="garden-corner 1" right="garden-corner-doorway"/>
    <neighbor left="garden-corner 1" right="garden-corner-doorway 5"/>
    <neighbor left="garden-corner 1" right="garden-window"/>
    <neighbor left="garden-corner 1" right="garden-flower-bed"/>
    <neighbor left="garden-corner 1" right="garden-shrub"/>
    <neighbor left="garden-doorway" right="garden-window"/>
    <neighbor left="garden-doorway" right="garden-flower-bed"/>
    <neighbor left="garden-doorway" right="garden-shrub"/>
    <neighbor left="garden-doorway 1" right="garden-window 3"/>
    <neighbor left="garden-doorway 1" right="garden-tree"/>
    <neighbor left="garden-doorway 1" right="garden-pond"/>
    <neighbor left="garden-doorway 1" right="garden-flower-bed 3"/>
    <neighbor left="garden-doorway 3" right="garden-doorway 1"/>
    <neighbor left="garden-doorway 3" right="garden-corner-doorway 1"/>
    <neighbor left="garden-corner-doorway" right="garden-corner-doorway 2"/>
    <neighbor left="garden-corner-doorway" right="garden-corner-doorway 4"/>
    <neighbor left="garden-corner-doorway" right="garden-flower-bed 1"/>
    <neighbor left="garden-corner-doorway" right="garden-shrub 1"/>
    <neighbor left="garden-corner-doorway" right="garden-shrub 2"/>
    <neighbor left="garden-corner-doorway 1" right="garden-window"/>
    <neighbor left="garden-corner-doorway 1" right="garden-flower-bed"/>
    <neighbor left="garden-corner-doorway 1" right="garden-shrub"/>
    <neighbor left="garden-corner-doorway 2" right="garden-window 2"/>
    <neighbor left="garden-corner-doorway 2" right="garden-flower-bed 2"/>
    <neighbor left="garden-corner-doorway 2" right="garden-shrub 3"/>
    <neighbor left="garden-corner-doorway 3" right="garden-corner-doorway 1"/>
    <neighbor left="garden-corner-doorway 3" right="garden-corner-doorway 7"/>
    <neighbor left="garden-window" right="garden-flower-bed"/>
    <neighbor left="garden-window" right="garden-shrub"/>
    <neighbor left="garden-window 1" right="garden-tree"/>
    <neighbor left="garden-window 1" right="garden-pond"/>
    <neighbor left="garden-window 1" right="garden-flower-bed 3"/>
    <neighbor left="garden-tree" right="garden-tree"/>
    <neighbor left="garden-tree" right="garden-pond"/>
    <neighbor left="garden-tree" right="garden-flower-bed 3"/>
    <neighbor left="garden-pond" right="garden-flower-bed 3"/>
    <neighbor left="garden-flower-bed" right="garden-flower-bed"/>
    <neighbor left="garden-flower-bed" right="garden-shrub"/>
    <neighbor left="garden-flower-bed 1" right="garden-flower-bed 3"/>
    <neighbor left="garden-flower-bed 3" right="garden-flower-bed 1"/>
    <neighbor left="garden-flower-bed 3" right="garden-shrub 1"/>
    <neighbor left="garden-shrub" right="garden-shrub 1"/>
    <neighbor left="garden-shrub" right="garden-shrub 2"/>
    <neighbor left="garden-shrub 1" right="garden-shrub"/>
  </neighbors>
</set>
