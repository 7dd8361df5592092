import { expose } from "comlink";
import { createKernel } from "../engine/kernel/kernel";
import { readBlob } from "./blob-reader";

expose(createKernel({ readBlob }));
