package originals

// formerStandIns holds the fingerprint of each stand-in that an
// earlier release drew otherwise. Copies that users saved are still stand-ins.
var formerStandIns = []string{
	"b5aa9d5b83e7618e1ac5d3aa8e581bfe", // S01-A
	"3988761b2175ddb6509f5f5866c3f0d5", // S01-B
	"e13795ff650585450ee75de1a5299d58", // S01-C
	"fd3613c71c018fe31c936208ca95ca9b", // S05-A
	"36f182392075bdf8a3b4d96271185b6a", // S05-B
	"dae9b2c9541da5d652f4e265ee46594a", // S05-C
	"52f389e7f09e9a0695931c0c0564c391", // S06-A
	"cf9a1e7a535749736a00e7de61942811", // S06-B
	"41767a68f1c819b6e56e9ce24cad2938", // S06-C
	"d6812087e931362b3753f07ef433ec76", // S08-A
	"99fa0843d324701cf047d930e312af07", // S08-B
	"14d1ae15ee1f211d8266bde2e47181f3", // S08-C
	"8ff2fee7491def99f1f75193348022c0", // S10-A
	"7bd12671db17bab7224d3b1506f08cc4", // S10-B
	"02b130a289d479123b780102bbdc31a7", // S10-C
}
